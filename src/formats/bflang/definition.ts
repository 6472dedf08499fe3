import type { Table } from "../../match/table.js"
import type { LanguageWarning } from "../../module/errors.js"
import type { FindLanguage } from "../common/inner-languages.js"
import { withWarnings } from "../common/warnings.js"
import { decodeText, type FileContent } from "../io/decode.js"
import { printable } from "../io/source.js"
import { readXml, type XmlElement } from "../xml/xml.js"
import { readBluefish } from "./bluefish/read.js"
import { bluefishTable } from "./bluefish/table.js"
import { readRunsDialect } from "./runs-dialect/read.js"
import { checkedTable } from "./runs-dialect/table.js"
import type { Context, Definition, Grammar } from "./grammar.js"
import { HelpTexts } from "./help-texts.js"
import type { GrammarHost } from "./host.js"
import { BluefishLanguage } from "./scan/bluefish.js"
import { Containers, needsContainers } from "./scan/containers.js"
import { Embedding } from "./scan/embedding.js"
import { plainIfTooBig } from "./too-big.js"

/** The settings of `loadBflang`. */
export interface BflangConfig {
  /** The name of the source in messages. @default "language.bflang2" */
  readonly file?: string
  /** Gives the file that a `SYSTEM` entity names. It is asked once for each, and only if the entity is used. */
  readonly include?: (name: string) => FileContent
  /** Settings for the language's options, in place of their defaults. */
  readonly options?: Readonly<Record<string, boolean>>
  /** Finds the languages that the definition embeds by name. */
  readonly languages?: FindLanguage
  /** Is told of anything that was passed over or repaired, also later, when a table is first built. */
  readonly onWarning?: (warning: LanguageWarning) => void
}

/** Reads the XML of a definition and of its includes. */
export function readRoot(source: FileContent, config: BflangConfig): XmlElement {
  const { file = "language.bflang2", include, onWarning } = config
  const text = decodeText(source, printable(file, 1000), onWarning)
  return withWarnings(onWarning, warnings =>
    readXml(text, {
      format: "bflang",
      includeRoot: "bfinc",
      raw: ["reference"],
      include,
      onWarning: warnings && (warning => warnings.add(warning)),
    }),
  )
}

/** Reads a definition from its XML, in whichever dialect it is. */
export function definitionOf(root: XmlElement, config: BflangConfig): Definition {
  const { options = {} } = config
  return withWarnings(config.onWarning, warnings =>
    root.attributes.has("dialect")
      ? readRunsDialect(root, options, warning => warnings?.add(warning))
      : readBluefish(root, options, warnings),
  )
}

/** Builds the whole table of a context, in either dialect, or gives `undefined` if it is too big. */
export function buildTable(context: Context, grammar: Grammar): Table | undefined {
  return (grammar.dialect === "runs" ? checkedTable : bluefishTable)(context, grammar)
}

/** What `grammarModule` needs for a definition that was just read, in either dialect. */
export function hostFor(
  { grammar, helpTexts }: Definition,
  { languages, onWarning }: BflangConfig,
): GrammarHost {
  return {
    buildTable: plainIfTooBig(buildTable, onWarning),
    Language: grammar.dialect === "bluefish" ? BluefishLanguage : undefined,
    Containers: needsContainers(grammar) ? Containers : undefined,
    embedding: new Embedding(languages),
    references: new HelpTexts(() => helpTexts),
  }
}

/** Reads a definition from its text or bytes. */
export function readDefinition(source: FileContent, config: BflangConfig = {}): Definition {
  return definitionOf(readRoot(source, config), config)
}
