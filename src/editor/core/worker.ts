import { type EditorState, Facet } from "@codemirror/state"
import { type EditorView, type PluginValue, ViewPlugin } from "@codemirror/view"
import { isSummarized, summarizeAhead } from "../../runs/blocks/summary.js"
import { Budget } from "../../runs/scan/budget.js"
import type { Wait } from "../../runs/store/chunk.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import type { RunList } from "../../runs/store/run-list.js"
import { runsOf, scanProgress } from "./field.js"
import { whenIdle } from "./idle.js"

/** What colouring a newly shown range may take before the frame is painted. */
const SCREEN_MILLISECONDS = 20
/** Progress off screen is announced this often. */
const ANNOUNCE_MILLISECONDS = 100

/** Something that is made from the run list in each transaction, as the syntax tree is. */
export interface ScanDisplay {
  /** Whether a state's display was made from this list. */
  shows(state: EditorState, list: RunList): boolean
  /** Sees to it that the next transaction makes the display from all that is scanned by now. */
  refresh(state: EditorState, runs: DocumentRuns): void
}

/** The worker knows the syntax tree only through this, so a page that uses the field alone does not load the tree. */
export const scanDisplay = /* @__PURE__ */ Facet.define<ScanDisplay, ScanDisplay | undefined>({
  combine: displays => displays[0],
})

/** Scans what transactions leave: first what comes on screen, then in idle time the rest of the document. */
function scanInBackground(view: EditorView | undefined): PluginValue {
  let current: DocumentRuns | undefined
  let cancelIdle: (() => void) | undefined
  let announced: RunList | undefined
  let announcedAt = 0
  const watched = new WeakSet<Wait>()

  /** Whether more is scanned than the editor shows. */
  const isStale = ({ list }: DocumentRuns): boolean =>
    list !== announced && !view!.state.facet(scanDisplay)?.shows(view!.state, list)

  function follow(runs: DocumentRuns | undefined, mayBeUncolored?: boolean): void {
    if (current?.module !== runs?.module) current?.close()
    // Without a display, the update that brings a new version has shown its list to every feature.
    if (runs && runs !== current && !view!.state.facet(scanDisplay)) announced = runs.list
    current = runs
    if (!runs) return
    runs.setVisible(view!.visibleRanges)
    // No transaction may start during an update, but a microtask still comes before the frame is painted.
    if (mayBeUncolored && (!runs.complete || isStale(runs))) queueMicrotask(colorScreen)
    goOn(runs, false)
  }

  /** Shows what is scanned if that is `due`. Otherwise it sees to it that the rest will be. */
  function goOn(runs: DocumentRuns, due: boolean): void {
    // An exception sink that heard of a fault in the scan may have changed the editor.
    if (runs !== current) return
    if (due && isStale(runs)) {
      announced = runs.list
      announcedAt = performance.now()
      view!.state.facet(scanDisplay)?.refresh(view!.state, runs)
      return view!.dispatch({ effects: scanProgress.of(null) })
    }
    if (!runs.complete || isStale(runs) || !isSummarized(runs.list.root)) cancelIdle ??= whenIdle(work)
    for (const wait of runs.waits()) {
      if (!watched.has(wait)) void wait.done.then(colorScreen)
      watched.add(wait)
    }
  }

  function colorScreen(): void {
    const runs = current
    if (!runs) return
    runs.dropSettled()
    runs.colorVisible(new Budget(Infinity, SCREEN_MILLISECONDS))
    goOn(runs, true)
  }

  function work(milliseconds: number): void {
    cancelIdle = undefined
    const runs = current
    if (!runs) return
    const { list, exactTo } = runs
    const budget = new Budget(Infinity, milliseconds)
    runs.colorVisible(budget)
    const colored = runs.list !== list
    if (summarizeAhead(list.root, runs.vocabulary, budget)) runs.scanTo(Infinity, budget)
    // The true scan may have stopped inside a guessed chunk.
    runs.colorVisible(new Budget(Infinity, milliseconds))
    const onScreen = colored || runs.visible.some(({ from, to }) => from < runs.exactTo && to > exactTo)
    goOn(runs, runs.complete || onScreen || performance.now() - announcedAt > ANNOUNCE_MILLISECONDS)
  }

  follow(runsOf(view!.state), true)
  return {
    update({ state, transactions, viewportChanged }) {
      const ownUpdate = transactions.some(tr => tr.effects.some(effect => effect.is(scanProgress)))
      follow(runsOf(state), !ownUpdate || viewportChanged)
    },
    destroy() {
      cancelIdle?.()
      follow(undefined)
      // A promise that never settles holds these functions, and must not hold the editor through them.
      view = announced = undefined
    },
  }
}

export const scanWorker = /* @__PURE__ */ ViewPlugin.define(scanInBackground)
