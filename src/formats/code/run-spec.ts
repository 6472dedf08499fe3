import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import type { TextCursor } from "./cursor.js"
import type { ModuleRun, ModuleRuns, ModuleSpec } from "./spec.js"

/** Where a run lies, if not from the end of the last one to the cursor. */
export interface RunOptions {
  /** @default the end of the last run */
  readonly from?: number
  /** @default the cursor's position */
  readonly to?: number
  /** The scan does not stop at this run, even if the old list has one like it. */
  readonly dontMerge?: boolean
}

/** Takes the runs that a module finds. Each function answers `false` when the scan is to stop. */
export interface RunSink {
  add(kind: string, options?: RunOptions): boolean
  /** Adds a run that another language colours. A name is looked up in `languages`. */
  embed(language: LanguageModule | string, options?: RunOptions): boolean
}

/** The indexes of the first and the last run of a range. */
export interface RunRange {
  readonly first: number
  readonly last: number
}

/** The runs that an edit touches, in the list from before the edit. */
export interface TouchedRuns extends RunRange {
  /** The run that held the whole edit, if one did, with the length that it has now. */
  readonly edited?: { readonly index: number; readonly length: number }
}

/** What a scan after an edit found. All offsets are those of the new text. */
export interface Rescan {
  /** Where the new runs end. */
  readonly end: number
  /** The inserted text. */
  readonly edit: Span
  /** The old run that held the whole edit, if one did. */
  readonly edited: ModuleRun | undefined
  /** The new runs. */
  readonly runs: readonly ModuleRun[]
}

/** A module that keeps no state, as BBEdit's do. */
export interface RunModuleSpec<Data = undefined> extends ModuleSpec<Data> {
  /** Adds runs from the cursor's position on, to the end of the text or until told to stop. */
  calculateRuns(text: TextCursor, runs: RunSink, data: Data | undefined): void
  /**
   * Widens the range of runs that an edit touches, back to one at which a scan can start and on past all that
   * must be scanned again. It is also how the engine finds places where a long scan can pause.
   */
  adjustRange?(touched: TouchedRuns, runs: ModuleRuns): RunRange
  /** Where the redraw after an edit ends. @default rescan.end */
  adjustEnd?(rescan: Rescan): number
}
