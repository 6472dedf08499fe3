// Type declarations. Each function gives a map from a path in `dist` to its text.
import path from "node:path"
import ts from "typescript"
import { entries } from "../entries.js"
import { inProject } from "./files.js"

/** Declares the entries and all that they import. Checking the types is left to `npm run typecheck`. */
export function declarations() {
  const config = ts.getParsedCommandLineOfConfigFile(inProject("tsconfig.build.json"), {}, ts.sys)
  const roots = Object.values(entries).map(name => inProject("src", `${name}.ts`))
  const files = new Map()
  const keep = (file, text) =>
    files.set(path.relative(inProject("dist"), file).replaceAll(path.sep, "/"), text)
  const { diagnostics } = ts.createProgram(roots, config.options).emit(undefined, keep)
  const faults = [...config.errors, ...diagnostics]
  if (faults.length) throw new Error(ts.formatDiagnostics(faults, ts.createCompilerHost(config.options)))
  return files
}

/** Copies each `.d.ts` as a `.d.cts`, so that `require` gets the types of CodeMirror's CommonJS build. */
export function commonJsDeclarations(files) {
  const relativeImport = /((?:from |import |import\()"\.[^"]*)\.js"/g
  return new Map(
    [...files]
      .filter(([name]) => name.endsWith(".d.ts"))
      .map(([name, text]) => [name.replace(/ts$/, "cts"), text.replace(relativeImport, '$1.cjs"')]),
  )
}
