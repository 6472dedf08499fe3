// Loads `.bflang2` files. A file is read as XML, and then by `runs-dialect/` or `bluefish/` into a `Grammar`, which is
// plain data. `module.ts` makes a language of that, with the scanner in `scan/`; `compile.ts` writes it as JavaScript.
import type { LanguageModule } from "../../module/module.js"
import type { FileContent } from "../io/decode.js"
import type { UrlOptions } from "../io/download.js"
import { loadFromUrl } from "../io/fetch.js"
import type { XmlElement } from "../xml/xml.js"
import { type BflangConfig, definitionOf, hostFor, readRoot } from "./definition.js"
import { grammarModule } from "./module.js"

export { LanguageError, type LanguageWarning } from "../../module/errors.js"
export { renderPango } from "./pango.js"
export type { BflangConfig }

/** The settings of `loadBflangFromUrl`. */
export interface BflangUrlConfig extends UrlOptions, Omit<BflangConfig, "include"> {}

/**
 * Loads a `.bflang2` definition, in either dialect, from its text or bytes. Throws a `LanguageError` if it cannot.
 *
 * @example
 * const language = loadBflang(await file.text(), { file: file.name, onWarning: console.warn })
 * new EditorView({ extensions: [basicSetup, syntaxRuns(language)], parent })
 */
export function loadBflang(source: FileContent, config: BflangConfig = {}): LanguageModule {
  return moduleOf(readRoot(source, config), config)
}

/**
 * Fetches a `.bflang2` definition, and the includes that it uses from beside it.
 *
 * @example
 * const php = await loadBflangFromUrl("/languages/php.bflang2", { options: { load_reference: false } })
 */
export function loadBflangFromUrl(url: string | URL, config: BflangUrlConfig = {}): Promise<LanguageModule> {
  return loadFromUrl(url, config, (source, files) =>
    loadBflang(source, { ...config, ...files, file: config.file ?? files.file }),
  )
}

function moduleOf(root: XmlElement, config: BflangConfig): LanguageModule {
  const definition = definitionOf(root, config)
  return grammarModule(definition.grammar, {
    ...hostFor(definition, config),
    withOptions: values => moduleOf(root, { ...config, options: { ...config.options, ...values } }),
  })
}
