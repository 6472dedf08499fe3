// How a language lays out its lines, as plain data. docs/layout.md explains each rule with examples.

/**
 * Stretches of code, compared with the masked text of a line: its keywords and punctuation, without comments, spacing
 * and all that lies inside closed blocks. A name is `_` there, and a literal `"`. So `if (a > 1) go("x")` reads
 * `if()_()`. A phrase matches neither part of a word nor half of a doubled sign such as `++`.
 */
export type Phrases = readonly string[]

/** How the blocks of some names lay out their lines. The first rule that fits a block counts. */
export interface BlockLayout {
  /** The keys of the blocks' opening marks. */
  readonly name: readonly string[]
  /** The rule is only for blocks whose text starts with one of these. */
  readonly opener?: Phrases
  /** The words that close the block, so that their line moves as they are typed. Brackets and tags need none. */
  readonly closer?: Phrases
  /**
   * - `"unit"`: its lines go one unit in.
   * - `"align"`: they go under any code that follows the opener.
   * - `"inline"`: the same, unless the opener starts its line.
   * - `"none"`: they are level with its start.
   * - `"keep"`: they stay where they are.
   * - `"heredoc"`: they stay, and are no part of the statement, which goes on to the end of the opener's line.
   * @default "unit"
   */
  readonly indent?: "unit" | "align" | "inline" | "none" | "keep" | "heredoc"
  /**
   * What the unit is measured from, and the closer lines up with: the `"line"` that opened the block, the first
   * line of that `"statement"`, or the `"opener"` itself. @default "line"
   */
  readonly from?: "line" | "statement" | "opener"
  /** With `from: "statement"`: a line that starts like this is the statement's first, whatever comes before. */
  readonly head?: Phrases
  /** If the statement that opens the block has one of these, its lines may also stay level with that. */
  readonly optional?: Phrases
}

/** What ends a statement, beside the end of a line that nothing continues. */
export interface StatementLayout {
  readonly end?: Phrases
  /** What ends an item of a list. The next item lines up with it. */
  readonly separator?: Phrases
  /** In a statement that starts with one of these, the items after the first go one unit in. */
  readonly list?: Phrases
  /** Only `end` and `separator` end a statement. Lines that go on for no known reason may stand further in. */
  readonly strict?: boolean
}

/** Signs that carry a statement on to another line. Later rules bind tighter, as operators do. */
export interface ContinuationLayout {
  /** They end the line before. */
  readonly after?: Phrases
  /** They start the line. */
  readonly before?: Phrases
  /**
   * - `"unit"`: one unit in from the first operand, and later lines of the same rule line up.
   * - `"value"`: one more unit each time, as after `=`.
   * - `"shared"`: like `"unit"`, but level with a first operand that starts a value or a pair of parentheses.
   * - `"list"`: like `"unit"`, and the items after a separator line up with this one.
   * - `"flush"`: like `"unit"`, but level with a first operand that takes several lines.
   * - `"none"`: level with the first operand.
   * @default "unit"
   */
  readonly indent?: "unit" | "value" | "shared" | "list" | "flush" | "none"
}

/** A line that ends like this, as `if()` does, waits for one statement as its body. */
export interface BodyLayout {
  readonly after: Phrases
  /** What ends the statement after its body, as `while` does after that of a `do`. */
  readonly until?: Phrases
}

/** Lines that divide a block, as `case 1:` does. What follows goes one unit in from them. */
export interface LabelLayout {
  readonly before?: Phrases
  /** For labels that have no keyword: what ends the code before them. */
  readonly after?: Phrases
  /** The names of the blocks that have such labels. @default all */
  readonly block?: readonly string[]
  /** The statement that opens the block has one of these. */
  readonly in?: Phrases
  /** What ends a label. It continues no statement there. */
  readonly end?: Phrases
  /**
   * Whether the first label is level with the block's start or one `"unit"` in. `"optional"` is one unit, but
   * a level one stays if its code is indented. @default "none"
   */
  readonly indent?: "none" | "unit" | "optional"
}

/** A line that lines up with the earlier one that it belongs to, as `else` does with its `if`. */
export interface ClauseLayout {
  readonly before: Phrases
  /** What starts the earlier line. */
  readonly of: Phrases
}

/** Lines that stand outside the code around them, and are passed over. */
export interface AsideLayout {
  /** A line that starts like this goes to the margin, as a directive does. */
  readonly before?: Phrases
  /** What carries such a line on to the next. */
  readonly joiner?: Phrases
  /** A line that is just this goes one unit out, as the target of a `goto` does. */
  readonly line?: Phrases
}

/** Indentation is syntax, so a line moves only where it cannot be right. */
export interface OffsideLayout {
  /** A line that ends like this has a body. */
  readonly after?: Phrases
  /** A statement that starts like this is the last of its body. */
  readonly leave?: Phrases
  /** A body may be missing. */
  readonly optional?: boolean
}

/** Steps in and out for what is no block. */
export interface StepLayout {
  /** The line after one that ends like this goes one unit in. */
  readonly after?: Phrases
  /** A line that starts like this goes one unit out. */
  readonly before?: Phrases
}

/** Signs that count as indentation where they start a line, as the `-` of a list item does. */
export interface BulletLayout {
  readonly before: Phrases
}

/** Tokens that are passed over as comments are. */
export interface IgnoreLayout {
  readonly text: readonly string[]
}

/** In a comment from `start` to `end`, Enter starts the new line with `text`. */
export interface LeaderLayout {
  readonly start: string
  readonly text: string
  readonly end: string
}

/** Elements whose end tag may be left out. Where case is ignored, write the names in lower case. */
export interface OptionalEndLayout {
  readonly name: readonly string[]
  /** The start tags that end such an element, as the end of the one around it does. */
  readonly before?: readonly string[]
}

/** A `RegExp`, or anything else that can test a line. */
export interface LineTest {
  test(line: string): boolean
}

/** What Enter does where the text around the caret passes these tests. */
export interface EnterRule {
  readonly beforeText: LineTest
  readonly afterText?: LineTest
  readonly previousLineText?: LineTest
  /** `"indentOutdent"` also puts the text after the caret on a line of its own. */
  readonly indent: "none" | "indent" | "outdent" | "indentOutdent"
  /** Goes after the new line's indentation. */
  readonly appendText?: string
  /** How many columns are taken off that indentation. */
  readonly removeText?: number
}

/** Tests of whole lines, with the names and meanings that they have in a `language-configuration.json`. */
export interface LinePatterns {
  readonly increaseIndentPattern?: LineTest
  readonly decreaseIndentPattern?: LineTest
  readonly indentNextLinePattern?: LineTest
  readonly unIndentedLinePattern?: LineTest
  readonly onEnterRules?: readonly EnterRule[]
}

/**
 * How a language indents its lines.
 *
 * @example
 * const layout: Layout = {
 *   blocks: [{ name: ["brace"], from: "statement" }, { name: ["paren"], indent: "align" }],
 *   statements: [{ end: [";", "{}"], separator: [","] }],
 *   bodies: [{ after: ["if()", "while()", "else"] }],
 *   continuations: [{ after: ["="], indent: "value" }, { before: ["."] }],
 * }
 */
export interface Layout {
  /** Case does not count in phrases. */
  readonly ignoreCase?: boolean
  /** The blocks that count. @default elements, and those that a bracket or a keyword opens */
  readonly blocks?: readonly BlockLayout[]
  readonly statements?: readonly StatementLayout[]
  readonly continuations?: readonly ContinuationLayout[]
  readonly bodies?: readonly BodyLayout[]
  readonly labels?: readonly LabelLayout[]
  readonly clauses?: readonly ClauseLayout[]
  readonly asides?: readonly AsideLayout[]
  readonly offsides?: readonly OffsideLayout[]
  readonly steps?: readonly StepLayout[]
  readonly bullets?: readonly BulletLayout[]
  readonly ignores?: readonly IgnoreLayout[]
  readonly leaders?: readonly LeaderLayout[]
  readonly optionalEnds?: readonly OptionalEndLayout[]
  /** Only for modules in code, since these are no plain data. */
  readonly patterns?: LinePatterns
}
