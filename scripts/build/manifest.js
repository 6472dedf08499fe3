// The fields of package.json that follow from the list of entries.
import fs from "node:fs"
import { entries, generatedEntries } from "../entries.js"
import { inProject } from "./files.js"

export const manifestFile = inProject("package.json")
export const manifest = JSON.parse(fs.readFileSync(manifestFile, "utf8"))

const conditionsOf = file => ({
  require: { types: `./dist/${file}.d.cts`, default: `./dist/${file}.cjs` },
  types: `./dist/${file}.d.ts`,
  default: `./dist/${file}.js`,
})

export function entryFields() {
  const all = Object.entries({ ...entries, ...generatedEntries })
  const subpaths = all.filter(([path]) => path !== ".")
  return {
    exports: {
      ...Object.fromEntries(all.map(([path, file]) => [path, conditionsOf(file)])),
      "./languages/internal/*": null,
      "./languages/references/*": null,
      "./vite/client": { require: { types: "./client.d.cts" }, types: "./client.d.ts" },
      "./package.json": "./package.json",
    },
    // TypeScript's `moduleResolution: node10` reads this in place of `exports`.
    typesVersions: {
      "*": {
        ...Object.fromEntries(subpaths.map(([path, file]) => [path.slice(2), [`./dist/${file}.d.ts`]])),
        "vite/client": ["./client.d.ts"],
      },
    },
  }
}

export function manifestIsCurrent() {
  return Object.entries(entryFields()).every(
    ([field, value]) => JSON.stringify(manifest[field]) === JSON.stringify(value),
  )
}
