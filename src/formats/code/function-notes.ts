import type { ChangeDesc } from "@codemirror/state"
import type { Note } from "../../module/marks.js"
import type { Budget } from "../../runs/scan/budget.js"
import type { ScanTarget } from "../../runs/scan/strategy.js"
import { mapNote } from "./function-scan.js"

/** The function scan of one version of a document. Until it is done, the last finished one stands in. */
export class FunctionNotes {
  done = false
  private steps: Generator<void, Note[]> | undefined

  constructor(
    private found: readonly Note[] = [],
    /** The edits that the offsets in `found` do not reflect yet. */
    private missed?: ChangeDesc,
  ) {}

  get notes(): readonly Note[] {
    const { missed } = this
    if (missed) this.found = this.found.map(note => mapNote(note, pos => missed.mapPos(pos)))
    this.missed = undefined
    return this.found
  }

  change(changes: ChangeDesc): FunctionNotes {
    return new FunctionNotes(this.found, this.missed?.composeDesc(changes) ?? changes)
  }

  /** Works until the scan that `start` gives is done, or the budget is spent. */
  advance(target: ScanTarget, budget: Budget, start: () => Generator<void, Note[]>): void {
    if (!this.steps) {
      this.steps = start()
      // The scan is charged for before its first step. A transaction cannot pay for a long document, whose scan
      // therefore waits for idle time.
      budget.spend(target.doc.length)
      if (budget.spent) return
    }
    let step = this.steps.next()
    while (!step.done) {
      if (budget.spent) return
      step = this.steps.next()
    }
    this.found = step.value
    this.missed = this.steps = undefined
    this.done = true
    target.notesChanged()
  }
}
