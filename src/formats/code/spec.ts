import type { ChangeSet } from "@codemirror/state"
import type { LanguageContext } from "../../module/context.js"
import type { KindLists } from "../common/kind-lists.js"
import type { RunKind } from "../../module/kinds.js"
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import type { FindLanguage } from "../common/inner-languages.js"
import type { WordLists } from "../common/word-lists.js"
import type { TextCursor } from "./cursor.js"

/** A run as the module added it: before keywords are cut from it, and not joined with its neighbours. */
export interface ModuleRun extends Span {
  readonly kind: string
  /** The id of the language that colours it. */
  readonly language: string
}

/** The runs of a document. Neither function gives anything outside the list. */
export interface ModuleRuns {
  readonly length: number
  at(index: number): ModuleRun | undefined
  /** The run that holds the character at `pos`. */
  around(pos: number): ModuleRun | undefined
}

/** What the hooks of `documentData` are told of a document. */
export interface DocumentInfo {
  /** The same for all versions of a document, and different for each document. */
  readonly id: number
  /** What the host gave as `documentLocation`. */
  readonly location: string | undefined
  readonly text: TextCursor
}

/** How a module keeps a value for each document. Old versions of a document keep theirs, so never change one. */
export interface DocumentData<Data> {
  create(document: DocumentInfo): Data
  /** The value after an edit. @default recompute */
  update?(data: Data, changes: ChangeSet, document: DocumentInfo): Data
  /** The value when all colouring is dropped. @default the same value */
  recompute?(data: Data, document: DocumentInfo): Data
  /** The document's view is gone, or has another language now. */
  dispose?(data: Data, document: DocumentInfo): void
}

/** An outline entry. It can be amended for as long as the scan lasts. */
export interface FunctionEntry {
  name: string
  /** `function`, `prototype`, `type`, `class`, `heading`, `mark`, `include`, `system-include`, or your own. */
  kind: string
  /** `from` and `to` span the whole entry, with its body. */
  from: number
  to: number
  /** What a jump selects. @default the place where it starts */
  selection?: Span
  /** The first offset that a jump scrolls into view. @default the start of the comment above it */
  scrollFrom?: number
  /** @default the number of entries around it */
  depth?: number
}

/** A name that the document defines. `from` and `to` span the name. */
export interface FunctionDefinition extends Span {
  readonly name: string
  /** One of CodeMirror's completion types, for the icon. @default "variable" */
  readonly type?: string
  /** The text in which it can be used, and hides the same name of a wider scope. @default the whole document */
  readonly scope?: Span
}

/** What a function scanner works with. */
export interface FunctionScan<Data> {
  /** A cursor at the top of the document. */
  readonly text: TextCursor
  readonly runs: ModuleRuns
  readonly data: Data | undefined
  /** Adds an entry to the outline, and gives it back to be amended. */
  add(entry: FunctionEntry): FunctionEntry
  /** Adds a block, which folds between its two ends. Either may be empty. */
  block(open: Span, close: Span, name?: string): void
  /** Adds a definition that is no outline entry, such as a parameter, for go to definition and completion. */
  define(definition: FunctionDefinition): void
}

/** What all three styles of module may have. */
export interface ModuleSpec<Data = undefined>
  extends
    Pick<
      LanguageModule,
      "id" | "aliases" | "files" | "outlineKinds" | "layout" | "referenceUrl" | "escape" | "droppedPaths"
    >,
    Pick<LanguageContext, "comments" | "indentAfter" | "outdentBefore" | "closeBrackets" | "ignoreCase"> {
  /** The name that people see. @default id */
  readonly name?: string
  /** The module's own kinds, and the names of any built-in ones that a settings page should list. */
  readonly kinds?: readonly (RunKind | string)[]
  /** Finds the languages that runs name. */
  readonly languages?: FindLanguage

  /** Words by kind. They are cut from the runs of kind `code`, and completion offers them. */
  readonly keywords?: WordLists
  /** Patterns by kind, for whole words that are in no list. */
  readonly keywordPatterns?: Readonly<Record<string, RegExp>>
  /** The kind of a word that neither the lists nor the patterns know. It must depend on the word alone. */
  lookUpWord?(word: string): string | undefined
  /** Characters that words have beside ASCII letters, digits and `_`, or a test that replaces that rule. */
  readonly wordChars?: string | ((character: string) => boolean)

  /** The kinds whose spelling is checked: lists with `*` wildcards, in which `deny` wins, or a test. */
  readonly spellable?: KindLists | ((kind: string) => boolean)
  /** The kinds whose words completion collects. */
  readonly completable?: KindLists | ((kind: string) => boolean)

  /**
   * Finds the outline and the blocks of a whole document, once its runs are known. Write it as a generator
   * that yields now and then, and a long document is scanned in slices. Inside another language, the embedded text
   * is the document.
   */
  scanFunctions?(scan: FunctionScan<Data>): void | Iterator<unknown>
  readonly documentData?: DocumentData<Data>
  /** Called once, before the first use. */
  setUp?(): void
  /** Called by the module's `dispose`, if it was set up. */
  dispose?(): void
}

/** A language that was written in code. */
export interface CodeModule extends LanguageModule {
  /** Lets go of what `setUp` took. A later use sets the module up again. */
  dispose(): void
}
