import { execFileSync } from "node:child_process"
import fs from "node:fs"
import path from "node:path"
import { fileURLToPath } from "node:url"
import { build } from "vite"
import { median, report } from "./measure.js"
import { cache, languageNames, realText } from "./texts.js"

const SCREEN = 3000
const peers = /^(@codemirror\/(state|view|language|autocomplete)|@lezer\/(common|highlight))$/
const root = fileURLToPath(new URL("..", import.meta.url))

/** Bundles a script as a site would, less the packages that every editor has. */
async function bundle(name, code) {
  const entry = path.join(cache, `${name}.entry.js`)
  fs.mkdirSync(cache, { recursive: true })
  fs.writeFileSync(entry, code.replaceAll("ROOT/", root))
  const outDir = path.join(cache, name)
  const output = { entryFileNames: "main.mjs", chunkFileNames: "[name].mjs" }
  const rolldownOptions = { input: entry, external: peers, preserveEntrySignatures: "strict", output }
  await build({
    configFile: false,
    logLevel: "error",
    build: { outDir, modulePreload: false, rolldownOptions },
  })
  return path.join(outDir, "main.mjs")
}

/** The median for each bundle. They take turns, so that a slow spell of the machine falls on all alike. */
function coldStarts(files, text) {
  const script = fileURLToPath(new URL("first-screen.js", import.meta.url))
  const start = file => Number(execFileSync("node", [script, file], { input: text }))
  const rounds = Array.from({ length: 15 }, () => files.map(start))
  return files.map((_, index) => median(rounds.map(round => round[index])))
}

const withSyntaxRuns = 'import { syntaxRuns } from "ROOT/dist/index.js"\n'

const rows = []
for (const name of languageNames) {
  const mode = name === "c" ? "cpp" : name
  const ours = await bundle(
    "ours",
    `${withSyntaxRuns}import module from "ROOT/dist/languages/${name}.js"\nexport default syntaxRuns(module)`,
  )
  const lezer = await bundle(
    "lezer",
    `import { ${mode} } from "@codemirror/lang-${mode}"\nexport default ${mode}()`,
  )
  const [a, b] = coldStarts([ours, lezer], realText(name).slice(0, SCREEN))
  rows.push({ Language: name, "Ours, ms": a, "Lezer, ms": b })
}
report("From importing a bundle to the first coloured screen, median of cold starts", rows)
