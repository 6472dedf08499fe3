import type { EditorView } from "@codemirror/view"
import { element, setAttribute } from "../core/dom.js"

const MIN_WIDTH = 100
const MAX_SHARE = 0.7
const KEY_STEP = 16

/** The edge between the text and the panel in `frame`. A pointer or the arrow keys move it. */
export function resizer(
  view: EditorView,
  frame: HTMLElement,
  side: "left" | "right",
  onResize: (width: number) => void,
): HTMLElement {
  const dom = element("div", {
    class: "cm-outlineResizer",
    role: "separator",
    tabindex: "0",
    "aria-orientation": "vertical",
    "aria-label": view.state.phrase("Outline width"),
  })
  const tellShare = () =>
    setAttribute(dom, "aria-valuenow", Math.round((100 * frame.offsetWidth) / view.dom.offsetWidth))
  const resize = (width: number, movedRight: number) => {
    const wanted = width + (side === "left" ? movedRight : -movedRight)
    onResize(Math.max(MIN_WIDTH, Math.min(wanted, view.dom.offsetWidth * MAX_SHARE)))
    tellShare()
  }
  dom.onfocus = tellShare
  dom.onkeydown = event => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return
    event.preventDefault()
    resize(frame.offsetWidth, event.key === "ArrowLeft" ? -KEY_STEP : KEY_STEP)
  }
  dom.onpointerdown = start => {
    const width = frame.offsetWidth
    start.preventDefault()
    dom.setPointerCapture(start.pointerId)
    dom.onpointermove = event => resize(width, event.clientX - start.clientX)
  }
  dom.onlostpointercapture = () => (dom.onpointermove = null)
  return dom
}
