// Writes the entries that are made of compiled languages: `/languages`, their lazy list, `/markdown` and `/textmate/languages`.

const index = `import { loadFromCatalog, withVariants } from "../formats/bflang/catalog.js"
import { describeLanguage } from "../index.js"
import { catalog } from "./internal/catalog.js"

export const languages = /* @__PURE__ */ (/* @__PURE__ */ withVariants(catalog)).map(language => describeLanguage(language))
export const loadLanguage = name => loadFromCatalog(catalog, name)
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
 * name or an alias, and front matter looks for \`yaml\` or \`toml\`. Call it once, and keep the result.
 *
 * @example
 * \`\`\`js
 * const markdown = markdownWith([javascript, python])
 * \`\`\`
 */
export declare function markdownWith(languages: readonly LanguageModule[] | FindLanguage): LanguageModule
`

// Markdown is made anew, so that its fences find every language of the list.
const withGrammars = `import { loadFromCatalog, withVariants } from "../../formats/bflang/catalog.js"
import { once, withGrammars } from "../../formats/textmate/languages/catalog.js"
import { describeLanguage } from "../../index.js"
import { catalog } from "./catalog.js"

const loadMarkdown = /* @__PURE__ */ once(async () => (await import("./markdown.js")).default(loadLanguage))
const entries = /* @__PURE__ */ withGrammars(catalog).map(entry =>
  entry.aliases[0] === "markdown" ? { ...entry, load: loadMarkdown } : entry,
)

export { findGrammar } from "../../formats/textmate/languages/catalog.js"
export const languages = /* @__PURE__ */ (/* @__PURE__ */ withVariants(entries)).map(language => describeLanguage(language))
export const loadLanguage = name => loadFromCatalog(entries, name)
`

const withGrammarsTypes = `import type { LanguageDescription } from "@codemirror/language"
import type { FileTypes, LanguageModule } from "../../index.js"

export { findGrammar } from "../../formats/textmate/languages/catalog.js"
/**
 * The bundled languages, and a TextMate grammar from \`@shikijs/langs\` for each other one. Each is fetched when it is
 * first loaded.
 *
 * @example
 * \`\`\`js
 * const support = await chooseLanguage(languages, { name: "Main.kt" }).load()
 * \`\`\`
 */
export declare const languages: (LanguageDescription & { readonly files?: FileTypes })[]
/** Loads a language of the list by its name or an alias. It serves as the \`languages\` setting of a loader. */
export declare function loadLanguage(name: string): Promise<LanguageModule> | undefined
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
    ["languages/internal/with-grammars.js", withGrammars],
    ["languages/internal/with-grammars.d.ts", withGrammarsTypes],
  ])
}
