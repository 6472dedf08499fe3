import { StateEffect, StateField } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view"
import { follow, type Link, linkAt, linksAtHand } from "./definition.js"

const setLink = /* @__PURE__ */ StateEffect.define<Link | undefined>()
const linkMark = /* @__PURE__ */ Decoration.mark({ class: "cm-definitionLink" })
const pointers = /* @__PURE__ */ new WeakMap<EditorView, { x: number; y: number }>()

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

/** The link under the pointer, while Ctrl is held, or on Apple's systems Cmd. */
function linkUnder(event: MouseEvent | KeyboardEvent, view: EditorView): Link | undefined {
  if ("x" in event) pointers.set(view, { x: event.x, y: event.y })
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

function show(view: EditorView, link?: Link): void {
  const shown = view.state.field(underline).iter()
  if (link ? !shown.value || shown.from !== link.from : shown.value)
    view.dispatch({ effects: setLink.of(link) })
}

/** Makes a name a link to its definition while the modifier key is held. */
export const definitionClick = [
  underline,
  /* @__PURE__ */ EditorView.domEventHandlers({
    mousemove: (event, view) => show(view, event.buttons ? undefined : linkUnder(event, view)),
    mouseleave(_, view) {
      pointers.delete(view)
      show(view)
    },
    keydown: (event, view) =>
      show(view, /^(Control|Meta)$/.test(event.key) ? linkUnder(event, view) : undefined),
    keyup: (_, view) => show(view),
    blur: (_, view) => show(view),
    mousedown(event, view) {
      const link = event.button ? undefined : linkUnder(event, view)
      if (!link) return false
      view.focus()
      follow(view, link)
      return true
    },
  }),
  /* @__PURE__ */ EditorView.baseTheme({
    ".cm-definitionLink, .cm-definitionLink *": { textDecoration: "underline", cursor: "pointer" },
  }),
]
