import type { ChangeSet, Text } from "@codemirror/state"
import type { Span } from "../module/span.js"
import type { LanguageModule } from "../module/module.js"
import { Budget } from "./scan/budget.js"
import { byState, LOOK_BACK } from "./scan/by-state.js"
import type { FaultHandler } from "./store/chunk-builder.js"
import { Gap, HAS_WAITS, type Wait } from "./store/chunk.js"
import type { OwnedNote } from "./store/notes.js"
import { RunList } from "./store/run-list.js"
import type { Scanner } from "./scan/scanner.js"
import { strategies, type Strategy } from "./scan/strategy.js"
import { type Vocabulary, vocabularyOf } from "./store/vocabulary.js"

/** Hears what a module is asked for and what it answers. */
export interface ScanObserver {
  /** A module that keeps a state has scanned a range, and the list has its runs. */
  scanned(runs: DocumentRuns, from: number, to: number): void
  asked(from: number, to: number): void
  colored(from: number, to: number, kind: string): void
}

/**
 * The runs and indexes of one version of a document. What it stands for never changes: the text and the
 * module decide that. Only how much of it is worked out grows, as `list` is replaced by fuller lists.
 */
export class DocumentRuns {
  readonly vocabulary: Vocabulary
  readonly strategy: Strategy
  /** The characters that were read for this version. */
  scanned = 0
  /** The stretches that were scanned for this version, in the order of scanning. */
  readonly rescanned: Span[] = []
  /** What is on screen, and so is coloured first. */
  visible: readonly Span[] = []
  // These three are set from the start, since a version of another shape would undo the optimised scan.
  /** Belongs to the strategy. */
  data: unknown = undefined
  observer: ScanObserver | undefined = undefined
  /** Kept between slices of work, since its window can be long and costly to make. */
  unfinishedScan: Scanner | undefined = undefined

  private constructor(
    readonly module: LanguageModule,
    readonly doc: Text,
    public list: RunList,
    /** Passes on the first fault of each module in all versions of this document. */
    readonly fault: FaultHandler,
    /** Where the host says that the document is. */
    readonly location: string | undefined,
  ) {
    this.vocabulary = vocabularyOf(module)
    this.strategy = strategies.get(module) ?? byState
  }

  static open(
    module: LanguageModule,
    doc: Text,
    report: (error: unknown) => void = console.error,
    location?: string,
  ): DocumentRuns {
    const list = RunList.unscanned(module, doc.length)
    const reported = new WeakSet<LanguageModule>()
    const fault: FaultHandler = (error, module) => {
      if (reported.has(module)) return
      reported.add(module)
      report(error)
    }
    const runs = new DocumentRuns(module, doc, list, fault, location)
    runs.strategy.open?.(runs)
    return runs
  }

  /** The next version. It scans nothing yet. */
  change(changes: ChangeSet, doc: Text): DocumentRuns {
    const next = this.successor(doc)
    next.visible = this.visible.map(({ from, to }) => ({
      from: changes.mapPos(from, -1),
      to: changes.mapPos(to, 1),
    }))
    this.strategy.change(next, this, changes)
    return next
  }

  /** A version that has this one's list, and no work counted. */
  successor(doc: Text): DocumentRuns {
    const next = new DocumentRuns(this.module, doc, this.list, this.fault, this.location)
    next.data = this.data
    next.observer = this.observer
    return next
  }

  /** All before this offset is exact. */
  get exactTo(): number {
    return this.list.nextBreak()
  }

  get complete(): boolean {
    return !this.list.root.broken && !this.strategy.unfinished?.(this)
  }

  /** Makes the list exact up to `upto`, if the budget lasts, and tells whether it is. `Infinity` is all work. */
  scanTo(upto: number, budget = new Budget()): boolean {
    this.dropSettled()
    const end = Math.min(upto, this.doc.length)
    const done = (): boolean => (upto === Infinity ? this.complete : this.exactTo >= end)
    while (!done()) {
      this.strategy.advance(this, end, budget)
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
    else if (range.from < to) this.strategy.preview(this, { from: range.from, to }, budget)
  }

  /** What chunks are waiting for, with repeats. */
  waits(): Wait[] {
    return this.list.chunksWith(HAS_WAITS).flatMap(({ node }) => node.waits)
  }

  /** Makes gaps of the chunks whose wait is over. */
  dropSettled(): void {
    for (const { node, from } of this.list.chunksWith(HAS_WAITS))
      if (node.waits.some(wait => wait.settled)) this.list = this.list.replace(from, [new Gap(node.length)])
  }

  /** The notes that belong to no chunk. */
  documentNotes(): OwnedNote[] {
    return this.strategy.notes?.(this).map(note => ({ ...note, module: this.module })) ?? []
  }

  /** Counts a stretch that was scanned, for which `characters` were read. */
  record(from: number, to: number, characters: number): void {
    this.scanned += characters
    if (!this.strategy.moduleAt) this.observer?.scanned(this, from, to)
    if (this.rescanned.at(-1)?.to === from) from = this.rescanned.pop()!.from
    this.rescanned.push({ from, to })
  }
}
