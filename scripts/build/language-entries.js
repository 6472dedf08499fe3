// Writes the entries that are made of compiled languages: `/languages`, their lazy list, and `/markdown`.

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

const markdown = `import { finderOf } from "../../formats/bflang/catalog.js"
import makeMarkdown from "./markdown.js"

export const markdownWith = languages => makeMarkdown(finderOf(languages))
`

const markdownTypes = `import type { FindLanguage } from "../../formats/common/inner-languages.js"
import type { LanguageModule } from "../../index.js"

/**
 * Markdown that embeds only the given languages, so that a bundler sees no others. A fence finds one by its id, its
 * name or an alias, and front matter looks for \`yaml\`. Call it once, and keep the result.
 *
 * @example
 * \`\`\`js
 * const markdown = markdownWith([javascript, python])
 * \`\`\`
 */
export declare function markdownWith(languages: readonly LanguageModule[] | FindLanguage): LanguageModule
`

function catalogEntry({ stem, facts }) {
  const load = `() => import("../${stem}.js").then(module => module.default)`
  return `  { ${JSON.stringify(facts).slice(1, -1)}, load: ${load} },\n`
}

/** The files, by path in `dist`. The catalog is apart, for the tools, which need no editor. */
export function entryFiles(languages) {
  const catalog = `import { catalogOf } from "../../formats/bflang/catalog.js"

export const catalog = /* @__PURE__ */ catalogOf([\n${languages.map(catalogEntry).join("")}])
`
  return new Map([
    ["languages/index.js", index],
    ["languages/index.d.ts", types],
    ["languages/internal/catalog.js", catalog],
    ["languages/internal/markdown-with.js", markdown],
    ["languages/internal/markdown-with.d.ts", markdownTypes],
  ])
}
