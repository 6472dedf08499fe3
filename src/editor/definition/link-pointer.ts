import { StateEffect, StateField } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view"
import { runsOf } from "../core/field.js"
import { namesAtHand } from "../core/name-reader.js"
import { follow, type Link, linkAt } from "./go-to-definition.js"

const setLink = /* @__PURE__ */ StateEffect.define<Link | undefined>()
const linkMark = /* @__PURE__ */ Decoration.mark({ class: "cm-definitionLink" })

const underline = /* @__PURE__ */ StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, tr) {
    for (const effect of tr.effects)
      if (effect.is(setLink))
        return Decoration.set(effect.value ? linkMark.range(effect.value.from, effect.value.to) : [])
    return tr.docChanged || tr.selection ? Decoration.none : marks
  },
  provide: field => EditorView.decorations.from(field),
})

/** Underlines one link, or none. */
function showLink(view: EditorView, link?: Link): void {
  const shown = view.state.field(underline).iter()
  if (link ? !shown.value || shown.from !== link.from : shown.value)
    view.dispatch({ effects: setLink.of(link) })
}

function point(event: MouseEvent | KeyboardEvent, view: EditorView): void {
  const idle = "buttons" in event ? !event.buttons : /^(Control|Meta)$/.test(event.key)
  showLink(view, idle || event.type === "mouseleave" ? linkUnder(event, view) : undefined)
}

/** Makes a name a link to its definition while the modifier key is held. */
export const definitionClick = [
  underline,
  /* @__PURE__ */ EditorView.baseTheme({
    ".cm-definitionLink, .cm-definitionLink *": { textDecoration: "underline", cursor: "pointer" },
  }),
  /* @__PURE__ */ EditorView.domEventHandlers({
    mousemove: point,
    mouseleave: point,
    keydown: point,
    keyup: (_, view) => showLink(view),
    blur: (_, view) => showLink(view),
    mousedown(event, view) {
      const link = !event.button && linkUnder(event, view)
      if (!link) return false
      view.focus()
      follow(view, link)
      return true
    },
  }),
]

const pointers = /* @__PURE__ */ new WeakMap<EditorView, { x: number; y: number }>()

/** The link under the pointer, while Ctrl is held, or on Apple's systems Cmd. */
function linkUnder(event: MouseEvent | KeyboardEvent, view: EditorView): Link | undefined {
  if (event.type === "mouseleave") pointers.delete(view)
  else if ("x" in event) pointers.set(view, { x: event.x, y: event.y })
  const pointer = pointers.get(view)
  const held = /Mac|iP/.test(navigator.platform) ? event.metaKey : event.ctrlKey
  const pos = pointer && held && !event.shiftKey && !event.altKey ? view.posAtCoords(pointer) : null
  const runs = runsOf(view.state)
  if (pos === null || !runs || (event.type !== "mousedown" && !namesAtHand(runs, view))) return undefined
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
