// `src/runs` is the engine. It scans a document with a language module (`scan`), stores the results (`store`), and
// answers questions from them (the other folders). It knows no file format and no editor view. `DocumentRuns` ties
// these together: each question takes one as its first argument, which is always called `runs`.

import type { ChangeSet, Text } from "@codemirror/state"
import type { LanguageModule } from "../module/module.js"
import type { Span } from "../module/span.js"
import { Budget } from "./scan/budget.js"
import { ByState, LOOK_BACK } from "./scan/by-state.js"
import type { ModuleWithStrategy, ScanObserver, ScanTarget, Strategy } from "./scan/strategy.js"
import type { FaultHandler, ScanFunction } from "./store/chunk-builder.js"
import { type Chunk, Gap, HAS_WAITS, type Wait } from "./store/chunk.js"
import type { OwnedNote } from "./store/notes.js"
import { RunList } from "./store/run-list.js"
import { type Vocabulary, vocabularyOf } from "./store/vocabulary.js"
import { keepsShape, type WordEdit, wordEditOf } from "./word-edit.js"

/** An edit within a word, and the list that it was made to. */
export interface Resizing {
  readonly edit: WordEdit
  readonly before: RunList
}

/** What all versions of a document share. */
type Identity = Pick<DocumentRuns, "module" | "fault" | "location">

/**
 * The runs and indexes of one version of a document. What it stands for never changes: the text and the
 * module decide that. Only how much of it is worked out grows, as `list` is replaced by fuller lists.
 */
export class DocumentRuns implements ScanTarget {
  readonly module: LanguageModule
  readonly vocabulary: Vocabulary
  /** Passes on the first fault of each module in all versions of this document. */
  readonly fault: FaultHandler
  /** Where the host says that the document is. */
  readonly location: string | undefined

  private readonly strategy: Strategy
  private charactersRead = 0
  private readonly scannedRanges: Span[] = []
  private visibleRanges: readonly Span[] = []
  private currentObserver: ScanObserver | undefined = undefined
  /** The list for which `resizing` is known to hold. */
  private resizedList: RunList | undefined = undefined

  private constructor(
    { module, fault, location }: Identity,
    readonly doc: Text,
    private currentList: RunList,
    makeStrategy: (target: ScanTarget) => Strategy,
    /** Stands for this version of the text in this editor, as a key for caches that outlast `restart`. */
    readonly version: object = {},
    /** The edit that led here, if it changed only a word. */
    private readonly lastEdit?: Resizing,
  ) {
    this.module = module
    this.vocabulary = vocabularyOf(module)
    this.fault = fault
    this.location = location
    this.strategy = makeStrategy(this)
  }

  /** The first version of a document, with nothing scanned. `report` hears of the faults of modules. */
  static open(
    module: ModuleWithStrategy,
    doc: Text,
    report: (error: unknown) => void = console.error,
    location?: string,
  ): DocumentRuns {
    return new DocumentRuns(
      { module, fault: firstFaultOnly(report), location },
      doc,
      RunList.unscanned(module, doc.length),
      target => module.openStrategy?.(target) ?? new ByState(target),
    )
  }

  /** The next version, whose text is `doc`. It scans nothing yet. */
  change(changes: ChangeSet, doc: Text): DocumentRuns {
    const makeStrategy = (target: ScanTarget): Strategy => this.strategy.next(target, changes)
    const edit = wordEditOf(changes, this.doc)
    const lastEdit = edit && { edit, before: this.list }
    const next = new DocumentRuns(this, doc, this.list.map(changes), makeStrategy, {}, lastEdit)
    next.observe(this.observer)
    next.setVisible(
      this.visible.map(({ from, to }) => ({ from: changes.mapPos(from, -1), to: changes.mapPos(to, 1) })),
    )
    return next
  }

  /** The same version of the text, with nothing scanned. */
  restart(): DocumentRuns {
    const list = RunList.unscanned(this.module, this.doc.length)
    const next = new DocumentRuns(this, this.doc, list, target => this.strategy.next(target), this.version)
    next.observe(this.observer)
    next.setVisible(this.visible)
    return next
  }

  /** Lets the module release what it holds for this document, which nothing shows any more. */
  close(): void {
    this.strategy.close?.()
  }

  // What is known so far

  /** The runs as far as they are scanned. Features notice progress by the identity of this list. */
  get list(): RunList {
    return this.currentList
  }

  /** All before this offset is exact. */
  get exactTo(): number {
    return this.list.nextBreak()
  }

  /** No scanning is left to do. */
  get complete(): boolean {
    return !this.list.root.broken && !this.strategy.unfinished
  }

  /** How many characters were read for this version. */
  get scanned(): number {
    return this.charactersRead
  }

  /** The stretches that were scanned for this version, in the order of scanning. */
  get rescanned(): readonly Span[] {
    return this.scannedRanges
  }

  /** What chunks are waiting for, with repeats. */
  waits(): Wait[] {
    return this.list.chunksWith(HAS_WAITS).flatMap(({ node }) => node.waits)
  }

  /** Whether the module finds notes for the whole document at once. They are exact only once all is scanned. */
  get hasDocumentNotes(): boolean {
    return this.strategy.notes !== undefined
  }

  /** The notes that belong to no chunk. */
  documentNotes(): OwnedNote[] {
    return this.strategy.notes?.map(note => ({ ...note, module: this.module })) ?? []
  }

  /** The last edit, if all that it did to the list was to resize a word. See `word-edit.ts`. */
  resizing(): Resizing | undefined {
    const { lastEdit, list } = this
    if (!lastEdit || this.hasDocumentNotes) return undefined
    if (this.resizedList !== list && !keepsShape(lastEdit.before, list, lastEdit.edit)) return undefined
    this.resizedList = list
    return lastEdit
  }

  // Scanning

  /** What is on screen, and so is coloured first. */
  get visible(): readonly Span[] {
    return this.visibleRanges
  }

  setVisible(ranges: readonly Span[]): void {
    this.visibleRanges = ranges
  }

  get observer(): ScanObserver | undefined {
    return this.currentObserver
  }

  /** Sets or removes the observer of this version, and of those that are made from it. */
  observe(observer: ScanObserver | undefined): void {
    this.currentObserver = observer
  }

  /** Makes the list exact up to `upto`, if the budget lasts, and tells whether it is. `Infinity` is all work. */
  scanTo(upto: number, budget = new Budget()): boolean {
    this.dropSettled()
    const end = Math.min(upto, this.doc.length)
    const done = (): boolean => (upto === Infinity ? this.complete : this.exactTo >= end)
    while (!done()) {
      this.strategy.advance(end, budget)
      if (budget.spent) return done()
    }
    return true
  }

  /** Gives a range colour at a cost that does not depend on where it is: exact if near, else from a guess. */
  color(range: Span, budget: Budget): void {
    const { exactTo } = this
    const to = Math.min(range.to, this.doc.length)
    if (exactTo >= to || budget.spent) return
    if (range.from - exactTo <= LOOK_BACK) this.scanTo(to, budget)
    else if (range.from < to) this.strategy.preview({ from: range.from, to }, budget)
  }

  colorVisible(budget: Budget): void {
    for (const range of this.visible) this.color(range, budget)
  }

  /** Makes gaps of the chunks whose wait is over. */
  dropSettled(): void {
    for (const { node, from } of this.list.chunksWith(HAS_WAITS)) {
      if (node.waits.some(wait => wait.settled))
        this.currentList = this.list.replace(from, [new Gap(node.length)])
    }
  }

  // For the strategy: see `ScanTarget`

  scanFunctionAt(offset: number): ScanFunction {
    return this.strategy.scanFunctionAt?.(offset) ?? this.module
  }

  paintingStrategy(): Strategy {
    return new ByState(this, false)
  }

  store(from: number, chunks: readonly Chunk[]): void {
    this.currentList = this.list.replace(from, chunks)
    const to = chunks.reduce((end, chunk) => end + chunk.length, from)
    const continued = this.scannedRanges.at(-1)?.to === from ? this.scannedRanges.pop() : undefined
    this.scannedRanges.push({ from: continued?.from ?? from, to })
  }

  countRead(characters: number): void {
    this.charactersRead += characters
  }

  invalidate(range: Span): void {
    this.currentList = this.list.invalidate(range)
  }

  notesChanged(): void {
    // Putting a leaf in its own place gives a list, and a root, that are new and hold the same.
    if (this.doc.length > 0) this.currentList = this.list.replace(0, [this.list.leafAt(0).node])
  }
}

/** A handler that passes on only the first fault of each module, since a broken module fails on every chunk. */
function firstFaultOnly(report: (error: unknown) => void): FaultHandler {
  const reported = new WeakSet<LanguageModule>()
  return (error, module) => {
    if (reported.has(module)) return
    reported.add(module)
    report(error)
  }
}
