import type { CommentTokens } from "../../module/context.js"
import type { RunKind } from "../../module/kinds.js"
import type { OutlineKind } from "../../module/marks.js"
import type { FileTypes } from "../../module/module.js"

/** A PCRE pattern that is known to compile, and its place in the module's file. */
export interface PatternSource {
  readonly source: string
  readonly line: number
  readonly column: number
}

/** The keys of `Language Features` that hold patterns. */
export const patternKeys = {
  comment: "Comment Pattern",
  string: "String Pattern",
  number: "Number Pattern",
  keyword: "Keyword Pattern",
  function: "Function Pattern",
  skip: "Skip Pattern",
} as const

export type PatternRole = keyof typeof patternKeys

/** Words of one kind, and the place of their list. */
export interface KeywordSet {
  readonly kind: number
  readonly words: readonly string[]
  readonly line: number
  readonly column: number
}

/** A comment or string between literal tokens. */
export interface Delimiters {
  readonly role: "comment" | "string"
  readonly kind: number
  readonly open: string
  readonly close?: string
  readonly escape?: string
  readonly endsWithLine: boolean
}

/** The literal tokens that functions and blocks are found by. */
export interface StructureTokens {
  readonly prefixes: readonly string[]
  readonly openParameters: readonly string[]
  readonly closeParameters: readonly string[]
  readonly openBlock: readonly string[]
  readonly closeBlock: readonly string[]
  readonly terminators: readonly string[]
}

/** What the patterns of a module are compiled from. */
export interface PatternSet {
  readonly ignoreCase: boolean
  readonly patterns: { readonly [role in PatternRole]?: PatternSource }
  readonly delimiters: readonly Delimiters[]
}

/** A codeless module with every default and repair applied. It is plain JSON. Kinds are indexes into `kinds`. */
export interface CodelessDefinition extends PatternSet {
  readonly file: string
  readonly id: string
  readonly name: string
  readonly files: Omit<FileTypes, "guess">
  readonly kinds: readonly RunKind[]
  readonly outlineKinds: readonly OutlineKind[]
  /** When this is false, all runs are plain. */
  readonly colorsSyntax: boolean
  readonly scansFunctions: boolean
  /** The kinds of what the patterns match. */
  readonly patternKinds: Readonly<Record<"comment" | "string" | "number" | "keyword", number>>
  /** The kinds of those matches of the `String Pattern` that are told apart by their opener: `{'"': 7}`. */
  readonly stringKinds?: Readonly<Record<string, number>>
  /** The characters of words, as the source of a `CharSet`. */
  readonly wordCharacters: string
  readonly keywords: readonly KeywordSet[]
  readonly keywordPatterns: readonly (PatternSource & { readonly kind: number })[]
  readonly completesKeywords: boolean
  readonly structure: StructureTokens
  readonly comments: CommentTokens
  /** An http or https address with `__SYMBOLNAME__` in it. */
  readonly referenceUrl?: string
  readonly droppedPaths?: "posix" | "url"
}
