// Builds `dist`: the entries of ../entries.js in shared chunks, and the compiled languages.
// With --quick it leaves out CommonJS and the declarations of `src`, which only users of the package need.
import fs from "node:fs"
import { parseArgs } from "node:util"
import { command } from "../entries.js"
import { bundleSources, commonJsTwins, licences } from "./bundle.js"
import { inProject, replaceFiles } from "./files.js"
import { buildLanguages } from "./languages.js"
import { manifestIsCurrent } from "./manifest.js"

const { quick } = parseArgs({ options: { quick: { type: "boolean" } } }).values

const languages = buildLanguages()
const parts = [await bundleSources("esm"), languages.files]
if (!quick) {
  // Merely loading TypeScript takes about as long as a quick build.
  const { commonJsDeclarations, declarations } = await import("./types.js")
  const types = declarations()
  parts.push(types, commonJsDeclarations([...types, ...languages.files]))
  parts.push(await bundleSources("cjs"), await commonJsTwins(languages.files), licences())
}
replaceFiles(inProject("dist"), new Map(parts.flatMap(files => [...files])))
fs.chmodSync(inProject("dist", `${command}.js`), 0o755)

const faults = [...languages.faults]
if (!manifestIsCurrent()) faults.push("package.json differs from scripts/entries.js. Run `npm run entries`.")
for (const fault of faults) console.error(fault)
if (faults.length) process.exitCode = 1
