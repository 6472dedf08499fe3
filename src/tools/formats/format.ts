// What the command line and the Vite plugin need of a format of language files.
import type { Compiled, CompileOptions } from "../../formats/bflang/compile.js"
import type { Grammar } from "../../formats/bflang/grammar.js"
import type { FindLanguage } from "../../formats/common/inner-languages.js"
import type { LanguageWarning, Place } from "../../module/errors.js"
import type { LanguageModule, LanguageOption } from "../../module/module.js"

/** A language file, with a way to read the files that it includes. */
export interface LanguageFile {
  /** The name that messages give it. */
  readonly file: string
  readonly content: Uint8Array
  /** Which language is meant, where the file has several. */
  readonly language?: string
  readonly include: (name: string) => Uint8Array
  /** The names of the other files in its folder. */
  readonly neighbours?: () => readonly string[]
}

export interface ReadOptions {
  /** Settings for the language's options. A name that it does not have is an error. */
  readonly options?: Readonly<Record<string, boolean>>
  /** A VS Code theme, parsed, for a format that can use one. */
  readonly theme?: object
  /** Hears of what is passed over, in reading and later in loading or compiling. */
  readonly onWarning?: (warning: LanguageWarning) => void
}

/** A place where a language file names another language to embed. */
export interface Embed {
  readonly name: string
  readonly place: Place
}

/** A language file that has been read, and what the tools can do with it. */
export interface ReadLanguage {
  readonly options?: readonly LanguageOption[]
  /** The languages that the file itself names. Those that a document names, as in a fence, are not listed. */
  readonly embeds?: readonly Embed[]
  /** Present if the language is scanned with DFA tables, which `scan --table` can show. */
  readonly grammar?: Grammar
  /** Looks for the faults that take too long to find on every load. */
  check(): readonly LanguageWarning[]
  /** Makes the language. `languages` finds those that it embeds. */
  load(languages: FindLanguage): LanguageModule
  /** Writes the language as a JavaScript module. */
  compile(options: Pick<CompileOptions, "embeddable" | "referencesSpecifier">): Compiled
}

export interface Format {
  /** Matches the names of its files. */
  readonly fileName: RegExp
  /** The entry of this package that its compiled modules import. */
  readonly runtime: string
  /** Whether a file whose name tells nothing, such as standard input, is in this format. */
  recognizes?(source: LanguageFile): boolean
  /** Throws a `LanguageError` if the file cannot be used. */
  read(source: LanguageFile, options: ReadOptions): ReadLanguage
}
