import type { EditorState } from "@codemirror/state"
import { joinedRuns, type Run } from "../../runs/runs.js"
import { Budget } from "../../runs/scan/budget.js"
import { runsOf } from "../core/field.js"

/**
 * Colours a range as if it were on screen, and gives its runs, cut to the range. The cost does not depend on
 * where it lies, so far from scanned text the runs rest on a guess. `runsIn` gives exact ones.
 */
export function colorRange(state: EditorState, from: number, to: number): Run[] {
  const runs = runsOf(state)
  if (!runs || from >= to) return []
  runs.dropSettled()
  runs.color({ from: Math.max(0, from), to }, new Budget())
  return joinedRuns(runs, from, to).map(run => ({
    ...run,
    from: Math.max(from, run.from),
    to: Math.min(to, run.to),
  }))
}
