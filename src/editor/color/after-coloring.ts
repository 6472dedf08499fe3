import type { Extension } from "@codemirror/state"
import { type EditorView, logException, type PluginValue, ViewPlugin } from "@codemirror/view"
import type { Chunk } from "../../runs/store/chunk.js"
import { runsOf } from "../core/field.js"

/**
 * Calls `listener` whenever colours on screen have been set, once all the text there has them.
 *
 * @example
 * afterColoring(view => minimap.redraw(view))
 */
export function afterColoring(listener: (view: EditorView) => void): Extension {
  return ViewPlugin.define(view => new ColoringWatcher(view, listener))
}

class ColoringWatcher implements PluginValue {
  /** The chunks that were on screen when the listener was last called. */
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
    if (this.destroyed) return
    const chunks = visibleChunks(this.view)
    if (!chunks || (this.reported && sameChunks(chunks, this.reported))) return
    this.reported = chunks
    try {
      this.listener(this.view)
    } catch (error) {
      logException(this.view.state, error, "afterColoring")
    }
  }
}

function sameChunks(a: readonly Chunk[], b: readonly Chunk[]): boolean {
  return a.length === b.length && a.every((chunk, i) => chunk === b[i])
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
