// The index of names reads a document when a feature first needs it. In a long one, idle time does most of that.
import { type EditorView, logException, ViewPlugin } from "@codemirror/view"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { isAtHand, readAhead } from "../../runs/names/summary.js"
import { Budget } from "../../runs/scan/budget.js"
import { runsOf } from "./field.js"
import { SlicedWork, type Steps } from "./sliced-work.js"

/** How much text that is new to the index one query may read. */
const FRESH_CHARACTERS = 1 << 17
const STEP_CHARACTERS = 1 << 14

function* readAll(view: EditorView): Steps<void> {
  for (let runs; (runs = runsOf(view.state)) && !readAhead(runs, new Budget(STEP_CHARACTERS));) yield
}

export const nameReader = /* @__PURE__ */ ViewPlugin.define(view => {
  const work = new SlicedWork(error => logException(view.state, error, "Reading names"))
  return {
    start(): void {
      if (!work.busy) work.start(readAll(view), () => {}, 0)
    },
    destroy: () => work.cancel(),
  }
})

/**
 * Whether a query about names may go ahead. If it would take too long, this has the editor read on in idle time.
 * Without an editor there is no idle time, so the query must do the reading.
 */
export function namesAtHand(runs: DocumentRuns, view: EditorView | undefined): boolean {
  const reader = view?.plugin(nameReader)
  if (!reader || isAtHand(runs, FRESH_CHARACTERS)) return true
  reader.start()
  return false
}
