// What compiled languages import. It holds no XML parser, and a bundler keeps only the dialect in use.
import type { LanguageModule } from "../../module/module.js"
import { checkFormatVersion } from "../version.js"
import type { Grammar, GrammarHost } from "./grammar.js"
import { grammarModule } from "./module.js"

export { bluefishTable } from "./bluefish/table.js"
export { BluefishLanguage } from "./scan/bluefish.js"
export { lazyTable } from "./dialect/table.js"

/** Goes up with each change to `Grammar` or `GrammarHost` that older compiled modules would not survive. */
export const FORMAT_VERSION = 1

/** Makes a language of what the compiler wrote. It is not meant to be called by hand. */
export function compiledLanguage(version: number, grammarJson: string, host: GrammarHost): LanguageModule {
  checkFormatVersion(version, FORMAT_VERSION)
  return grammarModule(JSON.parse(grammarJson) as Grammar, host)
}
