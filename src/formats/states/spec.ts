import type { LanguageContext } from "../../module/context.js"
import type { Layout } from "../../module/layout.js"
import type { LanguageWarning } from "../../module/errors.js"
import type { RunKind } from "../../module/kinds.js"
import type { EntryMark, OutlineKind } from "../../module/marks.js"
import type { FileTypes } from "../../module/module.js"
import type { NameRules, Offer } from "../../module/names.js"
import type { FindLanguage } from "../common/inner-languages.js"
import type { WordLists } from "../common/word-lists.js"

/** One rule of a state. It needs one of `regex`, `regexSetting` and `lineEnd`. */
export interface StateRule {
  /**
   * The pattern sees only the rest of the current line, so `^` is the current column. One that starts with a
   * look-behind also sees up to 32 characters of the line before that.
   */
  readonly regex?: RegExp | string
  /** The name of the setting that holds the pattern. */
  readonly regexSetting?: string
  /** The rule matches the line break. */
  readonly lineEnd?: boolean
  /** The rule is tried only in the first column. */
  readonly lineStart?: boolean

  /** The kind of the match. @default "plain" */
  readonly tag?: string
  /** Word lists by tag. A match that is in a list takes that list's tag, and completion offers the words. */
  readonly words?: WordLists

  /** The next state, and any of `start:LANGUAGE`, `stop:LANGUAGE` and `LANGUAGE:STATE:TERMINATOR`. */
  readonly then?: string
  /** Enters a state that `pop` returns from. A rule pops first, then follows `then`, and then pushes. */
  readonly push?: string
  /** Returns to the state that was current at the last `push`. */
  readonly pop?: boolean

  /** The match opens a block with this name. */
  readonly open?: string
  /** The match closes the nearest block with this name. */
  readonly close?: string
  /**
   * The match starts a block that lasts until the next one of the same or a lower level, as a heading or an
   * indented line does. `"$1"` takes the level from the length of that capture.
   */
  readonly level?: number | `$${number}`
  /** The match names an outline entry of this kind. */
  readonly outline?: string | (Pick<EntryMark, "kind"> & Partial<Omit<EntryMark, "role">>)
  /** The match ends an outline entry that has no body yet, as `;` does in C. */
  readonly endsEntry?: boolean
  /** The match names a definition. A string is its completion type. */
  readonly define?: boolean | string
  /**
   * The capture that holds the name for `outline`, `define`, `binding` and `refers`. @default the last one, or else the
   * match
   */
  readonly name?: `$${number}`
  /** A definition as `name:value`, in which each `$n` stands for that capture. */
  readonly symbol?: string

  // The rest refer to the table's `names`. Spaces separate the scopes in a list.
  /** The name is a definition with this binding. With `"*"`, the nearest scope that has `declares` decides. */
  readonly binding?: string
  /** The name is a definition only directly inside one of these scopes. */
  readonly within?: string
  /** Where the name is a use, it is looked up in this namespace. With `"none"` it names nothing. */
  readonly refers?: string
  /** Takes the place of the punctuation that the name starts with. */
  readonly sigil?: string
  /** The innermost scope ends, for as long as it is one of these. `"*"` stands for all. */
  readonly endsScope?: string
  /** The innermost scope ends if it is one of these. */
  readonly closesScope?: string
  /** These scopes start, the last innermost. They start after the rule's name, if it has one. */
  readonly startsScope?: string
}

/** A language as lists of rules. Scanning begins in the state `start`. */
export interface StateTable extends Pick<
  LanguageContext,
  "comments" | "indentAfter" | "outdentBefore" | "closeBrackets" | "wordChars" | "ignoreCase"
> {
  /** How its lines are indented. It takes the place of `indentAfter` and `outdentBefore`. */
  readonly layout?: Layout
  /** Its scopes, bindings and namespaces. Without these, a name means the nearest definition with its text. */
  readonly names?: Omit<NameRules, "onRequest">
  /** By state: which names completion offers there, and when it opens by itself. */
  readonly offers?: Readonly<Record<string, Offer>>
  /** The module's id. */
  readonly name: string
  readonly states: Readonly<Record<string, readonly StateRule[]>>
  /** The name that people see. @default name */
  readonly label?: string
  readonly aliases?: readonly string[]
  /** File extensions, without their dot. */
  readonly fileexts?: readonly string[]
  readonly files?: FileTypes
  /** How tags look: the name of a highlight tag, or the properties of a kind. */
  readonly tags?: Readonly<Record<string, string | Omit<RunKind, "name">>>
  readonly outlineKinds?: readonly OutlineKind[]
  /** The default patterns for `regexSetting`. */
  readonly settings?: Readonly<Record<string, RegExp | string>>
  /** Inner languages that start to load with the first scan, and not only when the text needs them. */
  readonly subsyntaxes?: readonly string[]
}

/** What `stateTable` takes beside the table. */
export interface StateTableConfig {
  /** Finds an inner language. It is asked once for each name. */
  readonly languages?: FindLanguage
  /** Patterns for `regexSetting`, which replace the table's defaults. */
  readonly settings?: Readonly<Record<string, RegExp | string>>
  /** Hears of keys in rules that mean nothing. */
  onWarning?(warning: LanguageWarning): void
}
