import type { EditorState, Extension, StateCommand } from "@codemirror/state"
import { type EditorView, logException, type PluginValue, ViewPlugin } from "@codemirror/view"
import { Budget } from "../../runs/scan/budget.js"
import type { Chunk } from "../../runs/store/chunk.js"
import { eachRun, kindAt as scannedKindAt, type Run } from "../../runs/runs.js"
import { restartScan, runsOf } from "../core/field.js"

/**
 * Colours a range as if it were on screen, and gives its runs, cut to the range. The cost does not depend on
 * where it lies, so far from scanned text the runs rest on a guess. `runsIn` gives exact ones.
 */
export function colorRange(state: EditorState, from: number, to: number): Run[] {
  const runs = runsOf(state)
  const found: Run[] = []
  if (!runs || from >= to) return found
  runs.dropSettled()
  runs.color({ from: Math.max(0, from), to }, new Budget())
  eachRun(runs, from, to, ({ kind, module }, start, end) => {
    const last = found.at(-1)
    if (last?.kind === kind.name && last.language === module.id) start = found.pop()!.from
    found.push({ from: Math.max(from, start), to: Math.min(to, end), kind: kind.name, language: module.id })
  })
  return found
}

/** The kind of the character at `pos`. It is exact, and scans up to there if it must. */
export function kindAt(state: EditorState, pos: number): string | undefined {
  const runs = runsOf(state)
  runs?.scanTo(pos + 1)
  return runs && scannedKindAt(runs, pos)?.kind.name
}

/** Drops all colouring, so that the module is asked again. Use it when something that it depends on has changed. */
export const dropColoring: StateCommand = ({ state, dispatch }) => {
  if (!runsOf(state)) return false
  dispatch(state.update({ effects: restartScan.of(null) }))
  return true
}

/** Calls `listener` each time that all the text on screen has its colours, after any of them has been set. */
export function afterColoring(listener: (view: EditorView) => void): Extension {
  return ViewPlugin.define(view => new ColoringWatcher(view, listener))
}

class ColoringWatcher implements PluginValue {
  private reported: readonly Chunk[] | undefined
  private destroyed = false

  constructor(
    private readonly view: EditorView,
    private readonly listener: (view: EditorView) => void,
  ) {
    this.update()
  }

  update(): void {
    // A listener may dispatch, which it could not do during an update.
    queueMicrotask(() => this.check())
  }

  destroy(): void {
    this.destroyed = true
  }

  private check(): void {
    const chunks = this.destroyed ? undefined : visibleChunks(this.view)
    const { reported } = this
    if (!chunks || (chunks.length === reported?.length && chunks.every((chunk, i) => chunk === reported[i])))
      return
    this.reported = chunks
    try {
      this.listener(this.view)
    } catch (error) {
      logException(this.view.state, error, "afterColoring")
    }
  }
}

/** The chunks on screen, unless some text there is unscanned or waits for something. */
function visibleChunks({ state, visibleRanges }: EditorView): Chunk[] | undefined {
  const list = runsOf(state)?.list
  if (!list) return undefined
  const chunks: Chunk[] = []
  for (const range of visibleRanges) {
    let pos = range.from
    for (const { node, from, to } of list.chunks(range.from, range.to)) {
      if (from > pos || node.waits.length) return undefined
      chunks.push(node)
      pos = to
    }
    if (pos < range.to) return undefined
  }
  return chunks
}
