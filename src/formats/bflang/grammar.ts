import type { Code } from "../../match/dfa/code.js"
import type { Table } from "../../match/table.js"
import type { CompletionEntry } from "../../module/context.js"
import type { Place } from "../../module/errors.js"
import type { RunKind } from "../../module/kinds.js"
import type { MarkType } from "../../module/marks.js"
import type { FileTypes, LanguageModule, LanguageOption } from "../../module/module.js"
import type { References } from "./help-texts.js"
import type { Delimiters } from "./scan/delimiters.js"
import type { Embedding } from "./scan/embedding.js"
import type { GrammarRuntime } from "./scan/runtime.js"

/**
 * A `.bflang2` file of either dialect, with ids, groups, tags and includes resolved. It is plain data that
 * survives JSON. Its parts refer to each other by index.
 */
export interface Grammar {
  /**
   * In Bluefish's dialect a context is not entered again while it is the current one, the tokens that enter
   * and leave a context lie outside its highlight, and identifiers belong to a context.
   */
  dialect: "bluefish" | "runs"
  id: string
  name: string
  aliases?: string[]
  files?: Omit<FileTypes, "guess">
  /** A context whose rules match the start of a file in this language. */
  firstLine?: number
  /** The options, with the values that the file was read with. */
  options?: LanguageOption[]

  /** The first is plain text. */
  kinds: RunKind[]
  marks: MarkType[]
  rules: Rule[]
  /** The first is the root. */
  contexts: Context[]
  /** Named sub-patterns. */
  defines?: [name: string, pattern: string][]
  /** Stands for `defines` in a compiled language of our dialect, where each `pattern` is a `Code` too. */
  subPatterns?: Code[]
  /** The number of flags, counting 0, which stands for none. @default 1 */
  flagCount?: number

  /** The first of each type is the root's default. */
  comments?: Comment[]
  indentAfter?: string[]
  outdentBefore?: string[]
  closeBrackets?: string[]
  wordChars?: string
  spellcheck?: boolean
}

/** How sure a language is of a text whose first line it knows, and how much of the text it looks at. */
export const FIRST_LINE_CONFIDENCE = 0.9
export const FIRST_LINE_LENGTH = 1000

/** A line comment has no `end`. */
export interface Comment {
  start: string
  end?: string
}

export interface Context {
  /** For people: its id, or something that tells where it is. */
  name: string
  /** In order. Pattern `i` of the context's table is rule `rules[i]`. */
  rules: number[]
  /** Bluefish's dialect: the characters that end a word. */
  symbols?: string
  /** The kind of text that has none of its own. @default that of the context around it; plain for the root */
  kind?: number
  /** Offered here, beside the completions of the rules. */
  completions?: Completion[]
  ignoreCase?: boolean
  closesTags?: boolean
  /** An index in `Grammar.comments`, or -1 for none. @default as in the context around it */
  lineComment?: number
  blockComment?: number
  /** @default as in the context around it */
  spellcheck?: boolean
  /** @default Grammar.wordChars */
  wordChars?: string
  /** The language that scans the text which no rule matches. `"*"` is the captured name. */
  embed?: string
  place?: Place
}

/** What is done with a match, or with one part of it. */
export interface MatchEffect {
  pattern: string
  /** @default the kind of the context; for a part, that of the whole match */
  kind?: number
  /** Indexes in `Grammar.marks`, in the order in which they are set. Each covers the piece. */
  marks?: number[]
  /** The value of a level mark. @default the width of the piece */
  level?: number
  /** The contexts that the rule enters remember the piece's text. */
  capture?: "delimiter" | "name"
  /** The rule matches only if the piece's text compares like this to the captured delimiter. */
  matches?: DelimiterTest
}

export type DelimiterTest = "same" | "mirror" | "extends" | "longer" | "not_longer" | "shorter"

export interface Rule extends MatchEffect {
  /** How `pattern` is read. `"words"` are literals with spaces between them. @default "regex" */
  syntax?: "literal" | "regex" | "words"
  ignoreCase?: boolean
  /** The pattern is these in a row, and `pattern` itself is empty. */
  parts?: MatchEffect[]
  /** The values of its opening and closing marks are a hash of the captured name. */
  pairsByName?: boolean

  /** How many contexts it leaves. It does so before it enters any. */
  leave?: number
  /** The contexts that it enters, the innermost last. */
  enter?: number[]
  /** It enters them when the next line starts. */
  nextLine?: boolean
  /** The matched text is left for the next rule. */
  peek?: boolean
  /** It is tried once at the start of each line, before the other rules. */
  eachLine?: boolean

  /** The flag after a match, or -1 to leave it as it is. @default 0 */
  sets?: number
  /** The flags under which it can match. @default all */
  after?: number[]
  /** Options that must be on, or after a `!` off, for the rule to exist. */
  when?: string[]

  /** Bluefish's dialect: a match that fails this is plain text. */
  condition?: Condition
  /** Bluefish's dialect: the kind of the text inside the block that it opens. */
  blockKind?: number
  /** Bluefish's dialect: mode 1 takes the next plain word, and mode 2 the match itself. */
  identifier?: { mode: 1 | 2; jump: boolean; complete: boolean }

  /** Its words are offered as completions of this type. */
  offersWords?: string
  /** Offered in every context that has this rule. */
  completions?: Completion[]
  /** The index of its reference text, which is shown for a match. */
  reference?: number
  place?: Place
}

/** Tests the stack of contexts or that of open blocks. With neither `context` nor `block`, nothing is found. */
export interface Condition {
  context?: number
  /** The key of the block's opening mark. */
  block?: string
  /** 0 is the top of the stack, 1 the entry below, and -1 anywhere. */
  relation: number
  /** It must not be found. */
  negate?: boolean
}

export interface Completion extends Omit<CompletionEntry, "reference"> {
  /** `label` is many labels with spaces between them, and in `insert` a `%` stands for each. */
  list?: boolean
  /** The index of its reference text. */
  reference?: number
  condition?: Condition
  /** Offered only where the captured names, joined by `/`, end in one of these. */
  for?: string[]
  /** The flags under which it is offered. @default all */
  after?: number[]
  when?: string[]
}

/** What a reader makes of a file. Reference texts stand apart so that they can load late. */
export interface Definition {
  grammar: Grammar
  references: string[]
}

/** Builds the table of a context, on its first use. */
export type TableBuilder = (context: Context, grammar: Grammar) => Table

/** Gives the reference texts, when one is first shown. */
export type ReferenceSource = () => readonly string[] | PromiseLike<readonly string[]>

/** Finds an embedded language by its name. */
export type LanguageSource = (
  name: string,
) => LanguageModule | PromiseLike<LanguageModule | undefined> | undefined

/** What `grammarModule` needs beside the grammar. A language brings only the parts that it uses. */
export interface GrammarHost {
  buildTable: TableBuilder
  /** Bluefish's dialect has its own. */
  Language?: typeof GrammarRuntime
  delimiters?: Delimiters
  embedding?: Embedding
  references?: References
  withOptions?: LanguageModule["withOptions"]
}
