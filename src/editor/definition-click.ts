import { StateEffect, StateField } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view"
import { follow, type Link, linkAt } from "./definition.js"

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

/** The link under the pointer, while Ctrl is held, or on Apple's systems Cmd. */
function linkUnder(event: MouseEvent, view: EditorView): Link | undefined {
  const held = /Mac|iP/.test(navigator.platform) ? event.metaKey : event.ctrlKey
  const pos = held && !event.shiftKey && !event.altKey ? view.posAtCoords(event) : null
  const link = pos === null ? undefined : linkAt(view.state, pos)
  if (!link) return undefined
  // The space after a line's end gives the position of its last word too.
  const sides = [view.coordsAtPos(link.from, 1), view.coordsAtPos(link.to, -1)]
  const beside =
    sides[0] &&
    sides[1] &&
    sides[0].top === sides[1].top &&
    (sides[0].left - event.x) * (sides[1].left - event.x) > 0
  return beside ? undefined : link
}

function show(view: EditorView, link?: Link): void {
  const shown = view.state.field(underline).iter()
  if (link ? !shown.value || shown.from !== link.from : shown.value)
    view.dispatch({ effects: setLink.of(link) })
}

const hide = (_: Event, view: EditorView): void => show(view)

/** Makes a name a link to its definition while the modifier key is held. */
export const definitionClick = [
  underline,
  /* @__PURE__ */ EditorView.domEventHandlers({
    mousemove: (event, view) => show(view, event.buttons ? undefined : linkUnder(event, view)),
    mouseleave: hide,
    keyup: hide,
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
