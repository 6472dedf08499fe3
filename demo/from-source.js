import { existsSync, readFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { normalizePath } from "vite"

const root = normalizePath(fileURLToPath(new URL("..", import.meta.url)))
const manifest = JSON.parse(readFileSync(`${root}package.json`, "utf8"))

/** The built file that one of the package's public names stands for. */
function exportedFile(name) {
  if (name !== manifest.name && !name.startsWith(`${manifest.name}/`)) return undefined
  const path = `.${name.slice(manifest.name.length)}`
  const language = /^\.\/languages\/(.+)/.exec(path)?.[1]
  const file = language ? `dist/languages/${language}.js` : manifest.exports[path]?.default
  return file && normalizePath(resolve(root, file))
}

/**
 * A Vite plugin that resolves the package's public names to its source. Precompiled languages have none, so
 * they come from `dist`, with their own imports sent back to the source: a page holds each module once.
 */
export function fromSource() {
  const dist = `${root}dist/`
  return {
    name: "from-source",
    enforce: "pre",
    resolveId(name, importer) {
      const withinDist = importer?.startsWith(dist) && name.startsWith(".")
      const built = withinDist ? normalizePath(resolve(dirname(importer), name)) : exportedFile(name)
      if (!built?.startsWith(dist)) return null
      const source = `${root}src/${built.slice(dist.length).replace(/\.js$/, ".ts")}`
      if (existsSync(source)) return source
      return existsSync(built) ? built : this.error(`${built} is missing. Run "npm run build" first.`)
    },
  }
}
