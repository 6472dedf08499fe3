// Writes the entry `/languages`: the list of the bundled languages, which loads each when it is needed.

const index = `import { findInCatalog } from "../formats/bflang/catalog.js"
import { describeLanguage } from "../index.js"
import { catalog } from "./internal/catalog.js"

export const languages = /* @__PURE__ */ catalog.map(language => describeLanguage(language))
export const loadLanguage = name => findInCatalog(catalog, name)?.load()
`

const types = `import type { LanguageDescription } from "@codemirror/language"
import type { FileTypes, LanguageModule } from "../index.js"

/** The bundled languages. Each is fetched when it is first loaded. */
export declare const languages: (LanguageDescription & { readonly files?: FileTypes })[]
/** Loads a bundled language by its name or an alias. It serves as the \`languages\` setting of a loader. */
export declare function loadLanguage(name: string): Promise<LanguageModule> | undefined
`

function catalogEntry({ stem, facts }) {
  const load = `() => import("../${stem}.js").then(module => module.default)`
  return `  { ${JSON.stringify(facts).slice(1, -1)}, load: ${load} },\n`
}

/** The files of the list, by path in `dist`. The catalog is apart, for the tools, which need no editor. */
export function listFiles(languages) {
  const catalog = `import { catalogOf } from "../../formats/bflang/catalog.js"

export const catalog = /* @__PURE__ */ catalogOf([\n${languages.map(catalogEntry).join("")}])
`
  return new Map([
    ["languages/index.js", index],
    ["languages/index.d.ts", types],
    ["languages/internal/catalog.js", catalog],
  ])
}
