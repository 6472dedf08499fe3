// The `Grammar`: what the readers of both dialects make of a `.bflang2` file, and what the scanner runs.
// A new attribute of a dialect becomes an optional field here. `docs/scanner.md` follows it from there.
import type { Code } from "../../match/dfa/code.js"
import type { CompletionEntry } from "../../module/context.js"
import type { Place } from "../../module/errors.js"
import type { RunKind } from "../../module/kinds.js"
import type { Layout } from "../../module/layout.js"
import type { MarkType } from "../../module/marks.js"
import type { FileTypes, LanguageOption } from "../../module/module.js"
import type { NameRules, Offer } from "../../module/names.js"

/**
 * A `.bflang2` file of either dialect, with ids, groups, tags and includes resolved. It is plain data that
 * survives JSON. Its parts refer to each other by index.
 *
 * A reader gives each pattern as its source text. The compiler parses those of the runs dialect ahead of time, which
 * gives a `Grammar<Code>`. The scanner takes either, since only the builder of tables looks inside a pattern.
 */
export interface Grammar<Pattern extends Code = string> {
  /**
   * In Bluefish's dialect a context is not entered again while it is the current one, the tokens that enter
   * and leave a context lie outside its highlight, and identifiers belong to a context.
   */
  dialect: "bluefish" | "runs"
  id: string
  name: string
  aliases?: string[]
  files?: Omit<FileTypes, "guess">
  /** The index of a context whose rules match the start of a file in this language. */
  firstLine?: number
  /** The options, with the values that the file was read with. */
  options?: LanguageOption[]

  /** The first kind is plain text. */
  kinds: RunKind[]
  marks: MarkType[]
  names?: NameRules
  rules: Rule<Pattern>[]
  /** The first context is the root, where scanning starts. */
  contexts: Context[]
  /** Named sub-patterns. */
  defines?: [name: string, pattern: string][]
  /** The parsed `defines`, in a `Grammar<Code>`. A number in a `Code` is an index in this list. */
  subPatterns?: Code[]
  /** How many flags there are, counting flag 0, "none". A flag tells what sort of token came last. @default 1 */
  flagCount?: number

  /** The first line comment and the first block comment hold wherever a context names no other. */
  comments?: Comment[]
  layout?: Layout
  indentAfter?: string[]
  outdentBefore?: string[]
  closeBrackets?: string[]
  wordChars?: string
  spellcheck?: boolean
  /** Bluefish's dialect: an entity in a word, as in `caf&eacute;`, is a letter of that word. */
  spellsEntities?: boolean
}

/** How sure a language is of a text whose first line it recognises. */
export const FIRST_LINE_CONFIDENCE = 0.9
/** How many characters of a text that guess looks at. */
export const FIRST_LINE_LENGTH = 1000

/** A line comment has no `end`. */
export interface Comment {
  start: string
  end?: string
}

/** A set of rules that apply together, such as those inside a string. The scanner keeps a stack of contexts. */
export interface Context {
  /** The name that messages and tools show: the context's id, or something that tells where it is. */
  name: string
  /** Indexes in `Grammar.rules`, in order. Pattern `i` of the context's table is rule `rules[i]`. */
  rules: number[]
  /** Bluefish's dialect: the characters that end a word. */
  symbols?: string
  /** The kind of text that has none of its own. @default the kind of the context around it; plain for the root */
  kind?: number
  /** Completions that the context offers beside those of its rules. */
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
  /**
   * Makes it a container, which lasts while each line has its prefix. That is a match of the context at this index, or
   * indentation as wide as the captured delimiter.
   */
  linePrefix?: number | "indentation"
  /** It goes on in a line that lacks the prefixes of its containers, unless the context at this index matches there. */
  lazyUntil?: number
  /** The index of a mark that is set however the context is left. */
  closingMark?: number
  place?: Place
}

/** What is done with a match, or with one part of it. */
export interface MatchEffect<Pattern extends Code = string> {
  pattern: Pattern
  /** @default the kind of the context; for a part, that of the whole match */
  kind?: number
  /** Indexes in `Grammar.marks`, in the order in which they are set. Each covers the matched text. */
  marks?: number[]
  /** The value of a level mark. @default the width of the matched text */
  level?: number
  /** The contexts that the rule enters remember the matched text, or the number in it; see `scan/counts.ts`. */
  capture?: "delimiter" | "name" | "count"
  /** The rule matches only if the matched text compares like this to the captured delimiter. */
  matches?: DelimiterTest
}

export type DelimiterTest = "same" | "unquoted" | "mirror" | "extends" | "longer" | "not_longer" | "shorter"

/** As `Rule.sets`: a match leaves the flag as it is. */
export const KEEP_FLAG = -1

/** A pattern, and what its matches do. */
export interface Rule<Pattern extends Code = string> extends MatchEffect<Pattern> {
  /** How `pattern` is read. `"words"` is always a string, of literals with spaces between them. @default "regex" */
  syntax?: "literal" | "regex" | "words"
  ignoreCase?: boolean
  /** The rule matches these parts in a row. Its own `pattern` is then empty. */
  parts?: MatchEffect<Pattern>[]
  /** The rule's opening and closing marks carry the captured name, and pair only with the same name. */
  pairsByName?: boolean

  /** How many contexts a match leaves, before it enters any. */
  leave?: number
  /** The contexts that a match enters, the innermost last. */
  enter?: number[]
  /** The contexts in `enter` wait until the next line starts, as the body of a here-document does. */
  nextLine?: boolean
  /** The line break that the match ends in starts no line for the contexts that wait. */
  continuesLine?: boolean
  /** The indexes of captured counts. A match takes one from each, and there is none if one is used up. */
  countsDown?: number[]
  /** What the embedded language reads in place of the match, and of the contexts that it enters. */
  standsFor?: string
  /** The matched text is left for the next rule. */
  peek?: boolean
  /** The rule is tried once at the start of each line, before the other rules. */
  eachLine?: boolean

  /** The flag after a match, or `KEEP_FLAG`. @default 0 */
  sets?: number
  /** The flags under which the rule can match. @default all */
  after?: number[]
  /** Options that must be on, or after a `!` off, for the rule to exist. */
  when?: string[]

  /** Bluefish's dialect: a match that fails this is plain text. */
  condition?: Condition
  /** Bluefish's dialect: the kind of the text inside the block that it opens. */
  blockKind?: number
  /** Bluefish's dialect: mode 1 makes an identifier of the next word, and mode 2 of the match itself. */
  identifier?: { mode: 1 | 2; jump: boolean; complete: boolean }

  /** The rule's words are offered as completions of this type. */
  offersWords?: string
  /** Completions that every context with this rule offers. */
  completions?: Completion[]
  /** The help text that is shown for a match, as an index in `Definition.helpTexts`. */
  reference?: number
  place?: Place
}

/** Tests the stack of contexts or that of open blocks. With neither `context` nor `block`, nothing is found. */
export interface Condition {
  context?: number
  /** The key of the block's opening mark. */
  block?: string
  /** Where on the stack to look: 0 is the top, 1 the one below it, and -1 anywhere. */
  relation: number
  /** The condition holds where the context or block is not found. */
  negate?: boolean
}

export interface Completion extends Omit<CompletionEntry, "reference"> {
  /** `label` is many labels with spaces between them, and in `insert` a `%` stands for each. */
  list?: boolean
  /**
   * Set for an `<offer>`, which inserts nothing. With `words: false`, completions apply only if they ask for their
   * place.
   */
  offer?: Offer & { words?: boolean }
  /** An index in `Definition.helpTexts`. */
  reference?: number
  condition?: Condition
  /** The completion is offered only where the captured names, joined by `/`, end in one of these: `"a/target"`. */
  for?: string[]
  /** The flags under which the completion is offered. @default all */
  after?: number[]
  when?: string[]
}

/**
 * What a reader makes of a file. The help texts, from `<reference>` elements, stand apart so that they can load late.
 */
export interface Definition {
  grammar: Grammar
  helpTexts: string[]
}
