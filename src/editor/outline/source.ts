import type { ChangeDesc } from "@codemirror/state"
import { type EditorView, logException, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import type { RunList } from "../../runs/store/run-list.js"
import { buildOutline } from "../../runs/outline/outline.js"
import { runsOf } from "../core/field.js"
import { SlicedWork, type Steps } from "../core/sliced-work.js"
import { OutlineTree } from "./outline-tree.js"

/** The least wait between a change and the rebuild that it causes, in milliseconds. */
const REBUILD_DELAY = 60

/** Keeps an editor's outline up to date between keystrokes, for as long as anything shows it. */
export class OutlineSource {
  tree: OutlineTree
  /** Whether the tree covers the whole document. */
  complete = false
  private readonly listeners = new Set<() => void>()
  private readonly work = new SlicedWork(error => logException(this.view.state, error, "Outline"))
  /** How much of the document was scanned for the tree. */
  private covered = 0
  /** The runs have changed since the last build read them. */
  private stale = true
  /** The runs that the last build read. */
  private list: RunList | undefined
  /** The milliseconds that the last build took. The next one waits the longer for it. */
  private lastCost = 0
  /** The changes since the build in progress read the document. */
  private missed: ChangeDesc | undefined

  constructor(private readonly view: EditorView) {
    this.tree = OutlineTree.empty(view.state.doc.length)
  }

  /** Calls `listener` after each rebuild, until the returned function is called. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener)
    this.schedule(0)
    return () => void this.listeners.delete(listener)
  }

  update(update: ViewUpdate): void {
    const before = runsOf(update.startState)
    const after = runsOf(update.state)
    if (before === after && after?.list === this.list && !update.docChanged) return
    this.stale = true
    if (before?.module !== after?.module || replacesAll(update)) {
      this.work.cancel()
      this.tree = OutlineTree.empty(update.state.doc.length)
      this.complete = false
      this.covered = this.lastCost = 0
      this.missed = undefined
      return this.schedule(0)
    }
    this.tree = this.tree.map(update.changes)
    this.covered = update.changes.mapPos(this.covered, -1)
    this.missed = this.missed?.composeDesc(update.changes)
    this.schedule(REBUILD_DELAY)
  }

  destroy(): void {
    this.work.cancel()
  }

  // A build is never restarted by an edit, or steady typing in a large document would let none finish.
  private schedule(delay: number): void {
    if (!this.stale || this.work.busy || !this.listeners.size) return
    this.work.start(this.rebuild(), (rebuilt, cost) => this.finish(rebuilt, cost), delay + 2 * this.lastCost)
  }

  /** Builds the tree anew, and tells whether it did. */
  private *rebuild(): Steps<boolean> {
    const { state } = this.view
    const runs = runsOf(state)
    const scanned = runs?.exactTo ?? state.doc.length
    this.list = runs?.list
    this.stale = false
    // While the text after an edit is scanned again, the old entries serve better than none.
    if (scanned < this.covered) return false
    this.missed = state.changes().desc
    const tree = yield* OutlineTree.build(runs ? yield* buildOutline(runs) : [], state.doc.length)
    this.tree = tree.map(this.missed)
    this.covered = this.missed.mapPos(scanned, -1)
    this.complete = scanned === state.doc.length
    this.missed = undefined
    return true
  }

  private finish(rebuilt: boolean, cost: number): void {
    if (rebuilt) {
      this.lastCost = cost
      for (const listener of this.listeners) listener()
    }
    this.schedule(REBUILD_DELAY)
  }
}

function replacesAll({ changes }: ViewUpdate): boolean {
  let keepsText = false
  changes.iterGaps(() => (keepsText = true))
  return !changes.empty && !keepsText
}

export const outlineSource = /* @__PURE__ */ ViewPlugin.fromClass(OutlineSource)
