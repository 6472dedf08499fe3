import type { EditorView } from "@codemirror/view"
import { type Link, linkAt, linksAtHand } from "./definition.js"

const pointers = /* @__PURE__ */ new WeakMap<EditorView, { x: number; y: number }>()

/** The link under the pointer, while Ctrl is held, or on Apple's systems Cmd. */
export function linkUnder(event: MouseEvent | KeyboardEvent, view: EditorView): Link | undefined {
  if (event.type === "mouseleave") pointers.delete(view)
  else if ("x" in event) pointers.set(view, { x: event.x, y: event.y })
  const pointer = pointers.get(view)
  const held = /Mac|iP/.test(navigator.platform) ? event.metaKey : event.ctrlKey
  const pos = pointer && held && !event.shiftKey && !event.altKey ? view.posAtCoords(pointer) : null
  if (pos === null || (event.type !== "mousedown" && !linksAtHand(view.state))) return undefined
  // A place beside the text gives the nearest position too.
  const under = (at: number): boolean => {
    const box = at >= 0 && view.coordsForChar(at)
    return (
      !!box &&
      box.left <= pointer!.x &&
      pointer!.x <= box.right &&
      pointer!.y <= box.top + view.defaultLineHeight
    )
  }
  const character = [pos, pos - 1].find(under) ?? -1
  const link = character < 0 ? undefined : linkAt(view.state, pos)
  return link && link.from <= character && character < link.to ? link : undefined
}
