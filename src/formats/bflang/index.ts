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

export interface BflangUrlConfig extends UrlOptions, Omit<BflangConfig, "include"> {}

/** Loads a `.bflang2` definition from its text or bytes. Throws a `LanguageError` if it cannot. */
export function loadBflang(source: FileContent, config: BflangConfig = {}): LanguageModule {
  return moduleOf(readRoot(source, config), config)
}

/** Fetches a `.bflang2` definition, and the includes that it uses from beside it. */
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
