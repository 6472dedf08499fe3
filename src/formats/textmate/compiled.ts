// What compiled TextMate grammars import.
import type { LanguageModule } from "../../module/module.js"
import { checkFormatVersion } from "../common/version.js"
import { parsedTextMate } from "./parsed.js"
import type { Data } from "./read/data-file.js"

/** Goes up with each change to `CompiledTextMate` that older compiled modules would not survive. */
export const FORMAT_VERSION = 1

/** What the compiler writes, as JSON. Each part is in its own usual form. */
export interface CompiledTextMate {
  /** The grammars that the language needs, and last its own. Those with `injectTo` are injected. */
  readonly grammars: readonly Data[]
  readonly configuration?: Data
  readonly theme?: Data
}

/** Makes a language of what the compiler wrote. It is not meant to be called by hand. */
export function compiledTextMate(version: number, json: string): LanguageModule {
  checkFormatVersion(version, FORMAT_VERSION)
  const { grammars, configuration, theme } = JSON.parse(json) as CompiledTextMate
  return parsedTextMate(grammars, { configuration, theme })
}
