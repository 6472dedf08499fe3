import { byState, MAX_CHUNK } from "../../runs/scan/by-state.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import type { Strategy } from "../../runs/scan/strategy.js"
import type { Colorer } from "./colorer.js"
import { Coloring } from "./coloring.js"
import { DataSlot } from "./document-data.js"
import { FunctionNotes } from "./functions.js"
import type { Kinds } from "./kinds.js"
import type { Painter } from "./painter.js"
import type { ModuleSpec } from "./spec.js"
import type { CodeState } from "./state.js"

/** What is kept for each version of a document. */
interface Version {
  readonly coloring: Coloring
  readonly functions: FunctionNotes
  readonly slot: DataSlot
}

interface ModuleParts {
  readonly spec: ModuleSpec<unknown>
  readonly kinds: Kinds
  readonly colorer: Colorer
  readonly painter: Painter
  /** Sets the module up, unless it is. */
  setUp(fault: (error: unknown) => void): void
}

/**
 * Keeps a document right in two layers. The module's own runs are the lower one, which its hooks keep up to
 * date run by run. The engine's chunks are painted from those, with keywords and inner languages, by state.
 */
export function codeStrategy({ spec, kinds, colorer, painter, setUp }: ModuleParts): Strategy {
  const versionOf = (runs: DocumentRuns): Version => {
    setUp(error => runs.fault(error, runs.module))
    return runs.data as Version
  }

  const strategy: Strategy = {
    open(runs) {
      const slot = versionOf(runs)?.slot.next(runs) ?? new DataSlot(runs, spec.documentData)
      runs.data = { coloring: new Coloring(runs, colorer), functions: new FunctionNotes(), slot }
    },

    change(runs, old, changes) {
      const { coloring, functions, slot } = versionOf(old)
      runs.data = {
        coloring: coloring.change(runs, changes),
        functions: functions.change(changes.desc),
        slot: slot.next(runs, changes),
      }
    },

    advance(runs, upto, budget) {
      const { coloring, functions, slot } = versionOf(runs)
      const from = runs.exactTo
      if (from === runs.doc.length) {
        const given = { runs: kinds.runsOf(coloring.pieces), data: slot.value }
        return functions.advance(runs, budget, scan => spec.scanFunctions!({ ...scan, ...given }))
      }
      while (coloring.frontier !== Infinity && !coloring.waitingFor) {
        coloring.step(slot.value, upto, budget)
        if (budget.spent || coloring.frontier > from + 2 * MAX_CHUNK) break
      }
      // While an answer is late, the text after the frontier keeps the colours that it had.
      const paintTo = coloring.waitingFor ? upto : Math.min(upto, coloring.frontier - MAX_CHUNK)
      byState.advance(runs, paintTo, budget)
      coloring.breakAtFrontier()
    },

    preview: byState.preview,

    moduleAt: (runs, offset) => ({
      name: runs.module.name,
      scan(scan, given): CodeState {
        const state = given as CodeState
        if (state.mode !== "document") return runs.module.scan(scan, state) as CodeState
        const { pieces, frontier, waitingFor } = versionOf(runs).coloring
        const from = scan.pos + offset
        const inner = painter.paint(scan, pieces, offset, state.inner)
        if (waitingFor && from <= frontier && frontier < scan.pos + offset) scan.waitFor(waitingFor)
        return inner === state.inner ? state : { mode: "document", inner }
      },
    }),

    close: runs => (runs.data as Version).slot.dispose(),
  }
  if (!spec.scanFunctions) return strategy
  return {
    ...strategy,
    notes: runs => (runs.data as Version).functions.notes,
    unfinished(runs) {
      const { functions, coloring } = runs.data as Version
      return !functions.done && coloring.frontier === Infinity
    },
  }
}
