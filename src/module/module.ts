// This folder is the contract between languages and the engine. Each file format gives a `LanguageModule`, whose
// `scan` function reports runs, marks and notes to a `Scan`. The engine and the editor know nothing else of it.

import type { LanguageContext } from "./context.js"
import type { EditorColors, RunKind } from "./kinds.js"
import type { Layout } from "./layout.js"
import type { MarkType, OutlineKind } from "./marks.js"
import type { NameRules } from "./names.js"
import type { Scan } from "./scan.js"
import type { Span } from "./span.js"

/** Which files a language is for. */
export interface FileTypes {
  /** Endings of file names, with their dot: `".c"`, `".d.ts"`. */
  readonly suffixes?: readonly string[]
  /** The suffixes that name header files. Each is also in `suffixes`. */
  readonly headerSuffixes?: readonly string[]
  /** Whole file names, in which `*` and `?` are wildcards. */
  readonly names?: readonly string[]
  /** MIME types. `"text/plain?go"` holds only for files that end in `.go`. */
  readonly mimeTypes?: readonly string[]
  /** How sure the module is, from 0 to 1, that a text which starts like this is in its language. */
  guess?(start: string): number
}

/** A switch that a language offers to its users. */
export interface LanguageOption {
  readonly name: string
  readonly description?: string
  /** Names, in lower case, that stand for the language with this option on, as `mysql` does for SQL. */
  readonly aliases?: readonly string[]
  /** What that variant is called in a list of languages. Without this it is not listed. */
  readonly label?: string
  readonly default: boolean
  /** The setting in this module. */
  readonly value: boolean
}

/**
 * A language, whatever format it was written in. A module holds nothing of any document, so one module
 * serves any number of editors.
 */
export interface LanguageModule<State = unknown> {
  /** The name that runs carry and that nesting refers to, such as `"javascript"`. */
  readonly id: string
  /** The name that people see. */
  readonly name: string
  readonly aliases?: readonly string[]
  readonly files?: FileTypes

  /** The kinds that `Scan.run` refers to by index. The first is plain text. Entries may be added, never changed. */
  readonly kinds: readonly RunKind[]
  /** The editor takes these colours, and CodeMirror's default highlighting is left off. */
  readonly editorColors?: EditorColors
  /** The types that `Scan.mark` refers to by index. Entries may be added, never changed. */
  readonly marks?: readonly MarkType[]
  /** Its scopes and sorts of definitions. Without these, a name means the nearest definition with its text. */
  readonly names?: NameRules
  /** Names and badges for outline kinds of the module's own. */
  readonly outlineKinds?: readonly OutlineKind[]
  /** How its lines are indented. @default by its blocks, and the `indentAfter` and `outdentBefore` of its contexts */
  readonly layout?: Layout

  /** The state at the top of a document. States are immutable and hold no document offsets. */
  readonly startState: State
  /**
   * Adds runs from `scan.pos`, stops at the first token boundary at or after `scan.limit`, and returns the
   * state there. The outcome must depend only on `state` and on the text that was read, and not on where
   * earlier scans stopped: the engine repeats, splits and joins scans freely.
   */
  scan(scan: Scan, state: State): State
  /** Whether two states scan all text alike. @default Object.is */
  sameState?(a: State, b: State): boolean
  /**
   * Picks a likely place and state to start from, when the text on screen is far from any that is scanned.
   * `before` is the text that leads up to it, and `pos` an offset in `before`.
   * @default an unindented line, in `startState`
   */
  guessState?(before: string): { pos: number; state: State } | undefined
  /** What holds for text that is scanned in this state. For embedded text, the inner language's answer. */
  contextOf?(state: State): LanguageContext

  readonly options?: readonly LanguageOption[]
  /** The same language with some options set otherwise. */
  withOptions?(values: Readonly<Record<string, boolean>>): LanguageModule
  /** The address of a page about a word. */
  referenceUrl?(word: string): string | undefined
  /**
   * The parts of a text, in order, whose spelling is not checked whatever their kind, such as `caf&eacute;` in HTML.
   * @internal
   */
  readonly unspelledIn?: (text: string) => readonly Span[]
  /** How the language writes a character inside a string. */
  escape?(character: string): string
  /** How the path of a dropped file is written. */
  readonly droppedPaths?: "posix" | "url"
}
