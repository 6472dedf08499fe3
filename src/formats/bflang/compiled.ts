// What compiled languages import. It holds no XML parser, and a bundler keeps only the table builder in use.
import type { LanguageModule } from "../../module/module.js"
import type { Grammar, GrammarHost } from "./grammar.js"
import { grammarModule } from "./module.js"

export { bluefishTable } from "./bluefish/table.js"
export { lazyTable } from "./dialect/table.js"

/** Goes up with each change to `Grammar` or `GrammarHost` that older compiled modules would not survive. */
export const FORMAT_VERSION = 1

/** Makes a language of what the compiler wrote. It is not meant to be called by hand. */
export function compiledLanguage(version: number, grammarJson: string, host: GrammarHost): LanguageModule {
  if (version !== FORMAT_VERSION) {
    throw new RangeError(
      `This language was compiled to format ${version}, but this codemirror-syntax-runs reads format ${FORMAT_VERSION}. Compile it again with this version.`,
    )
  }
  return grammarModule(JSON.parse(grammarJson) as Grammar, host)
}
