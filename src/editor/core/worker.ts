import { syntaxTree } from "@codemirror/language"
import { type EditorView, type PluginValue, ViewPlugin } from "@codemirror/view"
import { isSummarized, summarizeAhead } from "../../runs/blocks/summary.js"
import { Budget } from "../../runs/scan/budget.js"
import type { Wait } from "../../runs/store/chunk.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import type { RunList } from "../../runs/store/run-list.js"
import { runsOf, scanProgress } from "./field.js"
import { whenIdle } from "./idle.js"
import { refreshTree } from "../tree/parser.js"
import { showsList } from "../tree/tree.js"

/** What colouring a newly shown range may take before the frame is painted. */
const SCREEN_MILLISECONDS = 20
/** Progress off screen is announced this often. */
const ANNOUNCE_MILLISECONDS = 100

/** Scans what transactions leave: first what comes on screen, then in idle time the rest of the document. */
function scanInBackground(view: EditorView | undefined): PluginValue {
  let current: DocumentRuns | undefined
  let cancelIdle: (() => void) | undefined
  let announced: RunList | undefined
  let announcedAt = 0
  const watched = new WeakSet<Wait>()

  /** Whether more is scanned than the editor's tree shows. */
  const isStale = ({ list }: DocumentRuns): boolean =>
    list !== announced && !showsList(syntaxTree(view!.state), list)

  function follow(runs: DocumentRuns | undefined, mayBeUncolored?: boolean): void {
    if (current?.module !== runs?.module) current?.close()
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
      refreshTree(view!.state, runs)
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
