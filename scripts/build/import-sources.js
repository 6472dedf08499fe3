import { createHash } from "node:crypto"
import { pathToFileURL } from "node:url"
import { build } from "rolldown"
import { isPackage } from "./bundle.js"
import { inProject, writeIfChanged } from "./files.js"

export const hashOf = content => createHash("sha256").update(content).digest("hex")

/**
 * Lets a script use parts of `src` that `dist` does not export. `wanted` gives names by file, as in
 * `{"module/errors.ts": ["LanguageError"]}`. The result's `load()` imports them, and its `hash` changes
 * whenever their code does.
 */
export async function prepareSources(wanted) {
  const id = inProject("src", "wanted.js")
  const lines = Object.entries(wanted).map(([file, names]) => `export { ${names} } from "./${file}"`)
  const entry = {
    name: "wanted",
    resolveId: name => (name === id ? id : null),
    load: name => (name === id ? lines.join("\n") : null),
  }
  const { output } = await build({
    cwd: inProject(),
    input: id,
    external: isPackage,
    plugins: [entry],
    write: false,
    output: { codeSplitting: false, comments: false },
  })
  const { code } = output[0]
  const file = inProject(".cache", `sources-${hashOf(lines.join()).slice(0, 8)}.js`)
  writeIfChanged(file, code)
  return { hash: hashOf(code), load: () => import(pathToFileURL(file).href) }
}

export async function importSources(wanted) {
  return (await prepareSources(wanted)).load()
}
