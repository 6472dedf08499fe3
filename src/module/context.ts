import type { LanguageModule } from "./module.js"
import type { Offer } from "./names.js"

/** A help text. It is asked for only when shown, so it can load late. */
export type Reference = () => string | undefined | PromiseLike<string | undefined>

/** Something that completion offers. */
export interface CompletionEntry {
  /** What is listed and matched. */
  readonly label: string
  /** What is inserted. Each line break gets the current indentation. @default label */
  readonly insert?: string
  /** How far the caret goes back from the end of the inserted text. */
  readonly backUp?: number
  /** One of CodeMirror's completion types, for the icon. */
  readonly type?: string
  /** A template for CodeMirror's `snippet`, which is inserted in place of `insert`: `"if (${}) {\n\t${}\n}"`. */
  readonly snippet?: string
  /** Shown after the label. */
  readonly detail?: string
  /** Completion opens again after this one. */
  readonly reopen?: boolean
  /** Offered only while the innermost open block has this key. */
  readonly inBlock?: string
  /** Offered only directly inside a scope that has one of these names. */
  readonly within?: readonly string[]
  readonly reference?: Reference
}

/** The markers that CodeMirror's comment commands write. */
export interface CommentTokens {
  readonly line?: string
  readonly block?: { readonly open: string; readonly close: string }
}

/** What the editor's features need to know about a place in a document. */
export interface LanguageContext {
  /** The innermost language here. */
  readonly language: LanguageModule
  /** The names of the contexts that lead here, outermost first, for people who write languages. */
  readonly stack?: readonly string[]
  /** Which of the language's identifiers belong here; see `IdentifierMark.scope`. */
  readonly scope?: string

  /** The entries that are offered here. Callers cache by the array, so give the same one each time. */
  completions?(): readonly CompletionEntry[]
  /** Which of the document's names completion offers here, and when it opens by itself. */
  readonly offer?: Offer
  /**
   * What completion replaces: the scanner's `"token"` in progress, or the `"word"` before the caret together
   * with any punctuation before it that starts an entry, as `<` starts `<div`. @default "word"
   */
  readonly prefix?: "token" | "word"
  /** Case does not count in names and completions. */
  readonly ignoreCase?: boolean
  /** Completion offers to close the innermost open tag. */
  readonly closesTags?: boolean
  /** The help for a token that starts here. @default the help of the completion with this label */
  referenceFor?(token: string): Reference | undefined
  /** Builds the DOM for a help text that has markup, as `renderPango` does. @default the text as it is */
  renderReference?(text: string): readonly (Node | string)[]

  readonly comments?: CommentTokens
  /** A line that ends in one of these indents the next. A token made of letters counts only as a whole word. */
  readonly indentAfter?: readonly string[]
  /** A line that starts with one of these is indented less. */
  readonly outdentBefore?: readonly string[]
  /** The brackets and quotes that close themselves. @default CodeMirror's */
  readonly closeBrackets?: readonly string[]
  /** Characters that belong to words, beside letters, digits and `_`. */
  readonly wordChars?: string
  /** Whether spelling is checked in runs whose kind does not say. */
  readonly spellcheck?: boolean
}

/** The text as a context compares it. */
export function foldCase(text: string, { ignoreCase }: Pick<LanguageContext, "ignoreCase">): string {
  return ignoreCase ? text.toLowerCase() : text
}
