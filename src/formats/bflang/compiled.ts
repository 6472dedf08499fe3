// What compiled languages import. It holds no XML parser, and a bundler keeps only the parts that are in use.
import type { LanguageModule } from "../../module/module.js"
import { checkFormatVersion } from "../common/version.js"
import { bluefishTable as limitedTable } from "./bluefish/table.js"
import type { Grammar, GrammarHost, LanguageSource, ReferenceSource } from "./grammar.js"
import { grammarModule } from "./module.js"
import { type PackedGrammar, unpack } from "./packed.js"
import { References } from "./help-texts.js"
import { Delimiters } from "./scan/delimiters.js"
import { Embedding } from "./scan/embedding.js"
import { plainIfTooBig } from "./too-big.js"

export { BluefishLanguage } from "./scan/bluefish.js"
export { lazyTable, packedTable } from "./runs-dialect/table.js"
export { Delimiters, Embedding, References }

export const bluefishTable = /* @__PURE__ */ plainIfTooBig(limitedTable)

/** Goes up with each change to `PackedGrammar` or `GrammarHost` that older compiled modules would not survive. */
export const FORMAT_VERSION = 2

/** Makes a language of what the compiler wrote. It is not meant to be called by hand. */
export function packedLanguage(version: number, grammar: PackedGrammar, host: GrammarHost): LanguageModule {
  checkFormatVersion(version, FORMAT_VERSION)
  return grammarModule(unpack(grammar), host)
}

/** The same for format 1, which holds a `Grammar` as JSON and leaves it to us to bring every part. */
export function compiledLanguage(
  version: number,
  grammarJson: string,
  {
    languages,
    references,
    ...host
  }: Pick<GrammarHost, "buildTable" | "Language"> & {
    languages?: LanguageSource
    references?: ReferenceSource
  },
): LanguageModule {
  checkFormatVersion(version, 1)
  return grammarModule(JSON.parse(grammarJson) as Grammar, {
    ...host,
    delimiters: new Delimiters(),
    embedding: new Embedding(languages),
    references: references && new References(references),
  })
}
