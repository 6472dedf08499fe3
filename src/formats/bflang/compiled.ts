// What compiled languages import. It holds no XML parser, and a bundler keeps only the parts that are in use.
import type { Code } from "../../match/dfa/code.js"
import type { LanguageModule } from "../../module/module.js"
import type { FindLanguage } from "../common/inner-languages.js"
import { checkFormatVersion } from "../common/version.js"
import { bluefishTable as limitedTable } from "./bluefish/table.js"
import type { Grammar } from "./grammar.js"
import { HelpTexts, type HelpTextSource } from "./help-texts.js"
import type { GrammarHost } from "./host.js"
import { grammarModule } from "./module.js"
import { type PackedGrammar, unpack } from "./packed.js"
import { Embedding } from "./scan/embedding.js"
import { plainIfTooBig } from "./too-big.js"

export { BluefishLanguage } from "./scan/bluefish.js"
export { Containers } from "./scan/containers.js"
export { lazyTable, packedTable } from "./runs-dialect/table.js"
export { Embedding, HelpTexts as References }

/** Builds the tables of a compiled language in Bluefish's dialect. */
export const bluefishTable = /* @__PURE__ */ plainIfTooBig(limitedTable)

/** The format that the compiler writes. It goes up with each change that an older runtime would not survive. */
export const FORMAT_VERSION = 3

/** Makes a language of what the compiler wrote, in format 2 or later. It is not meant to be called by hand. */
export function packedLanguage<Pattern extends Code = string>(
  version: number,
  grammar: PackedGrammar<Pattern>,
  host: GrammarHost<Pattern> & { delimiters?: Delimiters },
): LanguageModule {
  checkFormatVersion(version, version === 2 ? 2 : FORMAT_VERSION)
  return grammarModule(unpack(version === 2 ? fromFormat2(grammar) : grammar), host)
}

/** Format 2 gives each rule of a context as the step from the one before: `[4, 1, 3]` for rules 4, 5 and 8. */
function fromFormat2<Pattern extends Code>(grammar: PackedGrammar<Pattern>): PackedGrammar<Pattern> {
  const contexts = grammar.contexts.map(context => {
    const rules: number[] = []
    for (const step of context.rules) rules.push((rules.at(-1) ?? 0) + step)
    return { ...context, rules }
  })
  return { ...grammar, contexts }
}

/** Modules of format 2 make one of these. It has no work to do: the scanner tests delimiters itself. */
export class Delimiters {}

interface Format1Host extends Pick<GrammarHost, "buildTable" | "Language"> {
  languages?: FindLanguage
  references?: HelpTextSource
}

/**
 * Makes a language of a module in format 1, which holds its `Grammar` as JSON. It is not meant to be called by hand.
 */
export function compiledLanguage(
  version: number,
  grammarJson: string,
  { languages, references, ...host }: Format1Host,
): LanguageModule {
  checkFormatVersion(version, 1)
  const grammar: Grammar = JSON.parse(grammarJson)
  return grammarModule(grammar, {
    ...host,
    embedding: new Embedding(languages),
    references: references && new HelpTexts(references),
  })
}
