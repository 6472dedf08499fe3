import type { LanguageModule } from "../../module/module.js"
import { textMateModule } from "./module.js"
import type { TextMateOptions } from "./options.js"
import { readSources } from "./read/sources.js"

/** `loadTextMate` for files that are parsed already, so that a page needs no parser for JSON or property lists. */
export function parsedTextMate(
  grammar: object,
  options: TextMateOptions,
  identity?: Pick<LanguageModule, "name" | "files">,
): LanguageModule {
  return textMateModule({ ...readSources(grammar, options), identity })
}
