// This folder turns text into chunks. A strategy decides where to scan, and `Scanner` runs the module there.

import type { ChangeSet } from "@codemirror/state"
import type { Note } from "../../module/marks.js"
import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import type { ScanFunction } from "../store/chunk-builder.js"
import type { Chunk } from "../store/chunk.js"
import type { RunList } from "../store/run-list.js"
import type { Budget } from "./budget.js"
import type { ScanSource } from "./scanner.js"

/** Hears what a module is asked for and what it answers. */
export interface ScanObserver {
  /** The module was asked to colour a range. */
  asked(from: number, to: number): void
  /** The module gave a range a kind. */
  colored(from: number, to: number, kind: string): void
}

/** One version of a document, as its strategy sees it. `DocumentRuns` implements this. */
export interface ScanTarget extends ScanSource {
  readonly list: RunList
  readonly location: string | undefined
  readonly observer: ScanObserver | undefined
  /** Puts chunks that were just scanned into the list. */
  store(from: number, chunks: readonly Chunk[]): void
  /** Counts characters that the module read, for `scanStats`. */
  countRead(characters: number): void
  /** Makes gaps of the chunks that depend on a range, as if it had been retyped. */
  invalidate(range: Span): void
  /** Tells the features that the strategy's `notes` have changed. */
  notesChanged(): void
  /**
   * The usual strategy, for another to make its chunks with. It tells the observer nothing, since painting chunks
   * is not asking the module. It comes from here because a module may be made by another copy of this package,
   * such as the CommonJS build, and a list takes only its own copy's chunks.
   */
  paintingStrategy(): Strategy
}

/**
 * Keeps the run list of one version of a document right. Modules that keep a state use `ByState`. Modules in code
 * say for themselves where a scan may start and stop, and so bring a strategy of their own.
 */
export interface Strategy {
  /** The strategy of a later version: after `changes`, or without them after all colouring was dropped. */
  next(target: ScanTarget, changes?: ChangeSet): Strategy
  /** Scans from the first break, which is before `upto`. It must get further, even on a spent budget. */
  advance(upto: number, budget: Budget): void
  /** Colours a range that lies far past the first break, as well as can be done without scanning up to it. */
  preview(range: Span, budget: Budget): void
  /** What scans in the module's place, in a window that starts at `offset` in the document. */
  scanFunctionAt?(offset: number): ScanFunction
  /** Notes that are found for the whole document at once, with document offsets. Absent if there never are any. */
  readonly notes?: readonly Note[]
  /** `notes` are out of date. While they are, `advance` is called even if the list has no break. */
  readonly unfinished?: boolean
  /** The view that showed this document is gone, or has another language now. */
  close?(): void
}

/** A module that brings its own strategy. It is an ordinary member, so that `{...module}` keeps it. */
export interface ModuleWithStrategy<State = unknown> extends LanguageModule<State> {
  /** The strategy for a document that was just opened, or `undefined` for the usual one. */
  openStrategy?(target: ScanTarget): Strategy | undefined
}
