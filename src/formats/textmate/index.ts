// TextMate grammars, read as VS Code reads them. The stages, each in a folder:
//   read       files, in any of their forms, to plain data
//   rules      data to rules, as a scan comes to them; includes and injections
//   patterns   Oniguruma's patterns to those of our matcher
//   search     which of a rule's patterns matches next
//   scan       a line to tokens with scopes
//   color      scopes to kinds, by tags or by a theme
//   structure  tokens to blocks and the outline; comments and the other facts of a language
import type { LanguageModule } from "../../module/module.js"
import type { UrlOptions } from "../io/download.js"
import { loadFromUrl } from "../io/fetch.js"
import { warner } from "../plist/value.js"
import { textMateModule } from "./module.js"
import type { GrammarSource, TextMateOptions, TextMateSource } from "./options.js"
import { readSources } from "./read/sources.js"
import { parseText } from "./read/text-file.js"

export { type ScopedSpan, scopesOf } from "./scopes.js"
export type { GrammarSource, TextMateOptions, TextMateSource }

/**
 * Loads a TextMate grammar: an object, JSON, a property list, or an array from `@shikijs/langs`. A faulty rule gives
 * a warning and is left out.
 *
 * @throws LanguageError if a file cannot be loaded.
 * @example
 * import kotlin from "@shikijs/langs/kotlin"
 * new EditorView({ extensions: [basicSetup, syntaxRuns(loadTextMate(kotlin))], parent: document.body })
 */
export function loadTextMate(grammar: GrammarSource, options: TextMateOptions = {}): LanguageModule {
  const warn = warner(options.onWarning)
  return textMateModule(readSources(grammar, options, (content, file) => parseText(content, file, warn)))
}

/**
 * Fetches a TextMate grammar. A grammar names others by scope and not by address, so those come from `grammars`.
 *
 * @example
 * const lua = await loadTextMateFromUrl("/grammars/lua.tmLanguage.json")
 */
export function loadTextMateFromUrl(
  url: string | URL,
  options: Omit<TextMateOptions, "file"> & Pick<UrlOptions, "signal" | "fetch"> = {},
): Promise<LanguageModule> {
  return loadFromUrl(url, options, (content, { file, onWarning }) =>
    loadTextMate(content, { ...options, file, onWarning }),
  )
}
