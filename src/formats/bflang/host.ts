import type { Code } from "../../match/dfa/code.js"
import type { Table } from "../../match/table.js"
import type { LanguageModule } from "../../module/module.js"
import type { Context, Grammar } from "./grammar.js"
import type { HelpTexts } from "./help-texts.js"
import type { BluefishLanguage } from "./scan/bluefish.js"
import type { Containers } from "./scan/containers.js"
import type { Embedding } from "./scan/embedding.js"

/** Builds the table of a context, on its first use. */
export type TableBuilder<Pattern extends Code = string> = (
  context: Context,
  grammar: Grammar<Pattern>,
) => Table

/**
 * The code that a grammar needs beside the scan loop. It is handed in, not imported, so that a page holds only the
 * parts that its languages use. Compiled modules spell out these keys, so none can be renamed.
 */
export interface GrammarHost<Pattern extends Code = string> {
  buildTable: TableBuilder<Pattern>
  /** For a grammar in Bluefish's dialect. */
  Language?: typeof BluefishLanguage
  /** For a grammar that embeds other languages. */
  embedding?: Embedding
  /** For a grammar whose contexts are containers or close blocks. */
  Containers?: typeof Containers
  /** For a grammar that has help texts. */
  references?: HelpTexts
  /** Reads the file again under other options. Without it, only the runs dialect can switch its options. */
  withOptions?: LanguageModule["withOptions"]
}
