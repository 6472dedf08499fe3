import { syntaxTree } from "@codemirror/language"
import { type EditorView, type PluginValue, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import { isSummarized, summarizeAhead } from "../runs/block-summary.js"
import { Budget } from "../runs/budget.js"
import type { Wait } from "../runs/chunk.js"
import type { DocumentRuns } from "../runs/document-runs.js"
import type { RunList } from "../runs/run-list.js"
import { colourVisible, runsOf, scanProgress } from "./field.js"
import { whenIdle } from "./idle.js"
import { refreshTree } from "./parser.js"
import { showsList } from "./tree.js"

/** What colouring a newly shown range may take before the frame is painted. */
const SCREEN_MILLISECONDS = 20
/** Progress off screen is announced this often. */
const ANNOUNCE_MILLISECONDS = 100

/** Scans what transactions leave: first what comes on screen, then in idle time the rest of the document. */
class ScanWorker implements PluginValue {
  private runs: DocumentRuns | undefined
  #cancelIdle: (() => void) | undefined
  #announced: RunList | undefined
  #announcedAt = 0
  readonly #watched = new WeakSet<Wait>()
  /** Promises that may never settle hold this, and not the view. */
  readonly #link: { worker?: ScanWorker } = { worker: this }

  constructor(private readonly view: EditorView) {
    this.#follow(true)
  }

  update(update: ViewUpdate): void {
    const ownUpdate = update.transactions.some(tr => tr.effects.some(effect => effect.is(scanProgress)))
    this.#follow(!ownUpdate || update.viewportChanged)
  }

  destroy(): void {
    this.#cancelIdle?.()
    this.#link.worker = undefined
    this.runs?.strategy.close?.(this.runs)
    this.runs = undefined
  }

  #follow(mayBeUncoloured: boolean): void {
    const runs = runsOf(this.view.state)
    if (this.runs && this.runs.module !== runs?.module) this.runs.strategy.close?.(this.runs)
    this.runs = runs
    if (!runs) return
    runs.visible = this.view.visibleRanges
    // No transaction may start during an update, but a microtask still comes before the frame is painted.
    if (mayBeUncoloured && (!runs.complete || this.#isStale(runs))) queueMicrotask(() => this.colourScreen())
    this.#schedule(runs)
  }

  #schedule(runs: DocumentRuns): void {
    if (!runs.complete || this.#isStale(runs) || !isSummarized(runs.list.root))
      this.#cancelIdle ??= whenIdle(time => this.#work(time))
    for (const wait of runs.waits()) {
      if (!this.#watched.has(wait)) wakeAfter(wait, this.#link)
      this.#watched.add(wait)
    }
  }

  /** Whether more is scanned than the editor's tree shows. */
  #isStale({ list }: DocumentRuns): boolean {
    return list !== this.#announced && !showsList(syntaxTree(this.view.state), list)
  }

  colourScreen(): void {
    const { runs } = this
    if (!runs) return
    runs.dropSettled()
    colourVisible(runs, new Budget(Infinity, SCREEN_MILLISECONDS))
    if (this.#isStale(runs)) this.#announce(runs)
    else this.#schedule(runs)
  }

  #work(milliseconds: number): void {
    this.#cancelIdle = undefined
    const { runs } = this
    if (!runs) return
    const { list, exactTo } = runs
    const budget = new Budget(Infinity, milliseconds)
    colourVisible(runs, budget)
    const coloured = runs.list !== list
    if (summarizeAhead(list.root, runs.vocabulary, budget)) runs.scanTo(Infinity, budget)
    // The true scan may have stopped inside a guessed chunk.
    colourVisible(runs, new Budget(Infinity, milliseconds))
    const onScreen = coloured || runs.visible.some(({ from, to }) => from < runs.exactTo && to > exactTo)
    const due = runs.complete || onScreen || performance.now() - this.#announcedAt > ANNOUNCE_MILLISECONDS
    if (due && this.#isStale(runs)) this.#announce(runs)
    else this.#schedule(runs)
  }

  #announce(runs: DocumentRuns): void {
    this.#announced = runs.list
    this.#announcedAt = performance.now()
    refreshTree(this.view.state, runs)
    this.view.dispatch({ effects: scanProgress.of(null) })
  }
}

function wakeAfter(wait: Wait, link: { worker?: ScanWorker }): void {
  void wait.done.then(() => link.worker?.colourScreen())
}

export const scanWorker = /* @__PURE__ */ ViewPlugin.fromClass(ScanWorker)
