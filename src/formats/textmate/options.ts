import type { LanguageWarning } from "../../module/errors.js"

/** A file as it was saved, in JSON or as a property list, or the object that parsing it gives. */
export type TextMateSource = string | Uint8Array | object

/**
 * A grammar: a `TextMateSource`, or what `@shikijs/langs` exports. That is an array whose last grammar is the main
 * one and whose others are those that it needs, or a module that has such an array as its default export.
 */
export type GrammarSource = TextMateSource

/** The settings of `loadTextMate`. */
export interface TextMateOptions {
  /**
   * Gives another grammar by its scope name, such as `"source.css"`. It is asked once for each name, when a text
   * first needs that grammar. With a promise, the text is scanned again once the grammar is there.
   */
  readonly grammars?: (
    scopeName: string,
  ) => GrammarSource | null | undefined | PromiseLike<GrammarSource | null | undefined>
  /** Grammars with an `injectionSelector` to apply to this language, or their scope names, for `grammars` to give. */
  readonly injections?: readonly GrammarSource[]
  /** A `language-configuration.json`: comments, brackets, closing pairs, indentation, fold markers and words. */
  readonly configuration?: TextMateSource
  /** A VS Code theme or a `.tmTheme`. It colours the text and the editor. @default CodeMirror's theme does */
  readonly theme?: TextMateSource
  /**
   * Whether names that look like definitions make an outline. In place of that rule of thumb it can give a selector
   * for each kind of entry: `{ function: "meta.definition entity.name.function" }`.
   * @default true for the grammars on which the rule is known to be good
   */
  readonly outline?: boolean | Readonly<Record<string, string>>
  /** The grammar's name in errors and warnings. @default "grammar" */
  readonly file?: string
  /** Hears of faulty rules. Patterns are read when a text first needs them, so it may be called long after loading. */
  readonly onWarning?: (warning: LanguageWarning) => void
}
