import { type EditorState, Facet } from "@codemirror/state"
import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from "@codemirror/view"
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
class ScanWorker implements PluginValue {
  private runs: DocumentRuns | undefined = undefined
  private cancelIdle: (() => void) | undefined = undefined
  /** The list that the editor was last told of, and when. */
  private announced: RunList | undefined = undefined
  private announcedAt = 0
  private readonly watched = new WeakSet<Wait>()
  /** How promises reach the worker. One that never settles must not keep a destroyed editor in memory. */
  private readonly handle: WorkerHandle = { worker: this }

  constructor(private readonly view: EditorView) {
    this.follow(runsOf(view.state), true)
  }

  update({ state, transactions, viewportChanged }: ViewUpdate): void {
    const isOwnUpdate = transactions.some(tr => tr.effects.some(effect => effect.is(scanProgress)))
    this.follow(runsOf(state), !isOwnUpdate || viewportChanged)
  }

  destroy(): void {
    this.cancelIdle?.()
    this.runs?.close()
    this.runs = this.handle.worker = undefined
  }

  /** Colours what is on screen, and shows it. */
  colorScreen(): void {
    const { runs } = this
    if (!runs) return
    runs.dropSettled()
    runs.colorVisible(new Budget(Infinity, SCREEN_MILLISECONDS))
    this.afterScanning(runs, true)
  }

  /** Takes up the runs of the editor's present state. */
  private follow(runs: DocumentRuns | undefined, screenMayLackColor: boolean): void {
    if (this.runs?.module !== runs?.module) this.runs?.close()
    // Without a display, the update that brings a new version has shown its list to every feature.
    if (runs && runs !== this.runs && !this.display) this.announced = runs.list
    this.runs = runs
    if (!runs) return
    runs.setVisible(this.view.visibleRanges)
    // No transaction may start during an update, but a microtask still comes before the frame is painted.
    if (screenMayLackColor && (!runs.complete || this.hasNews(runs))) queueMicrotask(() => this.colorScreen())
    this.scheduleRest(runs)
  }

  private workInIdleTime(milliseconds: number): void {
    this.cancelIdle = undefined
    const { runs } = this
    if (!runs) return
    const { list: listBefore, exactTo: exactBefore } = runs
    const budget = new Budget(Infinity, milliseconds)
    runs.colorVisible(budget)
    const coloredScreen = runs.list !== listBefore
    if (summarizeAhead(listBefore.root, runs.vocabulary, budget)) runs.scanTo(Infinity, budget)
    // The true scan may have stopped inside a guessed chunk.
    runs.colorVisible(new Budget(Infinity, milliseconds))
    const passedScreen = runs.visible.some(({ from, to }) => from < runs.exactTo && to > exactBefore)
    const isOverdue = performance.now() - this.announcedAt > ANNOUNCE_MILLISECONDS
    this.afterScanning(runs, runs.complete || coloredScreen || passedScreen || isOverdue)
  }

  private afterScanning(runs: DocumentRuns, showNow: boolean): void {
    // An exception sink that heard of a fault in the scan may have changed the editor.
    if (runs !== this.runs) return
    if (showNow && this.hasNews(runs)) this.announce(runs)
    else this.scheduleRest(runs)
  }

  /** Dispatches a transaction that shows all that is scanned. Its update schedules the work that is left. */
  private announce(runs: DocumentRuns): void {
    this.announced = runs.list
    this.announcedAt = performance.now()
    this.display?.refresh(this.view.state, runs)
    this.view.dispatch({ effects: scanProgress.of(null) })
  }

  /** Asks for idle time if work is left, and for a call when something that a chunk waits for has come. */
  private scheduleRest(runs: DocumentRuns): void {
    if (!runs.complete || this.hasNews(runs) || !isSummarized(runs.list.root))
      this.cancelIdle ??= whenIdle(milliseconds => this.workInIdleTime(milliseconds))
    for (const wait of runs.waits()) {
      if (!this.watched.has(wait)) colorScreenAfter(wait, this.handle)
      this.watched.add(wait)
    }
  }

  /** Whether more is scanned than the editor shows. */
  private hasNews({ list }: DocumentRuns): boolean {
    return list !== this.announced && !this.display?.shows(this.view.state, list)
  }

  private get display(): ScanDisplay | undefined {
    return this.view.state.facet(scanDisplay)
  }
}

interface WorkerHandle {
  worker: ScanWorker | undefined
}

// This is no method, since a callback made in one would hold on to the worker through `this`.
function colorScreenAfter(wait: Wait, handle: WorkerHandle): void {
  void wait.done.then(() => handle.worker?.colorScreen())
}

export const scanWorker = /* @__PURE__ */ ViewPlugin.fromClass(ScanWorker)
