import type { ChangeSet } from "@codemirror/state"
import type { Note } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import type { Budget } from "./budget.js"
import type { DocumentRuns } from "../document-runs.js"

/**
 * How a run list is kept right. Modules with a state use `byState`. Those without one say for themselves
 * where a scan may start and stop, through an adapter that registers another strategy.
 * Each method leaves its result in `runs.list`, and adds to `runs.scanned` through `runs.record`.
 */
export interface Strategy {
  /** A document was opened. Its list is one gap. If its colouring was dropped, it still has its `data`. */
  open?(runs: DocumentRuns): void
  /** `runs` is new, and has the text that `changes` make of `old`'s. Until this returns its list is `old`'s. */
  change(runs: DocumentRuns, old: DocumentRuns, changes: ChangeSet): void
  /** Scans from the first break, which is before `upto`. It must get further, even on a spent budget. */
  advance(runs: DocumentRuns, upto: number, budget: Budget): void
  /** Colours a range that lies far past the first break, as well as can be done without scanning up to it. */
  preview(runs: DocumentRuns, range: Span, budget: Budget): void
  /** Scans in the module's place, in a text that starts at `offset` in the document. */
  moduleAt?(runs: DocumentRuns, offset: number): Pick<LanguageModule, "name" | "scan">
  /** Whether `notes` are out of date. While they are, `advance` is called even if the list has no break. */
  unfinished?(runs: DocumentRuns): boolean
  /** Notes that are found for the whole document at once, with document offsets. */
  notes?(runs: DocumentRuns): readonly Note[]
  /** The view that showed this document is gone, or has another language now. */
  close?(runs: DocumentRuns): void
}

export const strategies = /* @__PURE__ */ new WeakMap<LanguageModule, Strategy>()
