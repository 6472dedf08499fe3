import { type EditorState, type Extension, Prec, StateField } from "@codemirror/state"
import { Decoration, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view"
import { scanStats } from "codemirror-syntax-runs"

// Fields update in order of precedence, so these two have all the others between them.
const started = StateField.define({ create: () => 0, update: () => performance.now() })
const duration = StateField.define<number | undefined>({
  create: () => undefined,
  update: (last, transaction) =>
    transaction.docChanged ? performance.now() - transaction.state.field(started) : last,
})

export const timeUpdates: Extension = [Prec.highest(started), Prec.lowest(duration)]

/** The milliseconds that the last edit took to update the state, its rescan included. Nothing before any edit. */
export function editTime(state: EditorState): number | undefined {
  return state.field(duration)
}

const FLASH_MILLISECONDS = 1200

// An animation starts again only when its name changes.
const flashes = ["even", "odd"].map(name =>
  Decoration.mark({
    class: "rescanned",
    attributes: { style: `animation: rescan-${name} ${FLASH_MILLISECONDS}ms ease-in` },
  }),
)

class Flash {
  decorations = Decoration.none
  private edits = 0
  private timer: ReturnType<typeof setTimeout> | undefined

  update({ view, state, docChanged }: ViewUpdate): void {
    if (docChanged) {
      this.edits++
      clearTimeout(this.timer)
      this.timer = setTimeout(() => {
        this.timer = undefined
        view.dispatch()
      }, FLASH_MILLISECONDS)
    }
    const { viewport } = view
    const marks = (this.timer ? scanStats(state).ranges : [])
      .map(({ from, to }) => ({ from: Math.max(from, viewport.from), to: Math.min(to, viewport.to) }))
      .filter(({ from, to }) => from < to)
      .map(({ from, to }) => flashes[this.edits % 2].range(from, to))
    this.decorations = Decoration.set(marks, true)
  }

  destroy(): void {
    clearTimeout(this.timer)
  }
}

const fade = { from: { background: "#f5b83d59" } }

/** Lights up the text that each edit had scanned again. */
export const flashRescans: Extension = [
  ViewPlugin.fromClass(Flash, { decorations: flash => flash.decorations }),
  EditorView.baseTheme({ "@keyframes rescan-even": fade, "@keyframes rescan-odd": fade }),
]
