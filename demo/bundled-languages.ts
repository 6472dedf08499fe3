import { readdirSync, readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import type { Plugin } from "vite"
import { splitSample } from "../src/tools/assertions.js"

const LIST = "virtual:bundled-languages"
const SAMPLE = "virtual:sample/"
const folder = new URL("../languages/", import.meta.url)

function listSource(): string {
  const samples = readdirSync(new URL("samples", folder))
  const ids = readdirSync(folder).flatMap(file => /^(.+)\.bflang2$/.exec(file)?.[1] ?? [])
  const entries = ids.map(id => {
    const sampleName = samples.find(file => file.replace(/\.[^.]+$/, "") === id)
    const sample =
      sampleName && `{ name: "${sampleName}", load: () => import("${SAMPLE}${sampleName}.text") }`
    return `{ id: "${id}", sample: ${sample} }`
  })
  return `export default [${entries.join(",\n")}]`
}

/** A Vite plugin that lists each bundled language with its test sample, less the lines that hold assertions. */
export function bundledLanguages(): Plugin {
  return {
    name: "bundled-languages",
    resolveId: name => (name === LIST || name.startsWith(SAMPLE) ? `\0${name}` : null),
    load(name) {
      if (name === `\0${LIST}`) return listSource()
      if (!name.startsWith(`\0${SAMPLE}`)) return null
      // The added suffix keeps Vite from treating a sample as CSS, JSON or TypeScript.
      const file = fileURLToPath(new URL(`samples/${name.slice(SAMPLE.length + 1, -".text".length)}`, folder))
      return `export default ${JSON.stringify(splitSample(readFileSync(file, "utf8")).text)}`
    },
  }
}
