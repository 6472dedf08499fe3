import { StateEffect, StateField } from "@codemirror/state"
import { Decoration, type DecorationSet, EditorView, type KeyBinding, logException } from "@codemirror/view"
import type { Link } from "./definition.js"
import type * as OnDemand from "./on-demand.js"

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

function show(view: EditorView, link?: Link): void {
  const shown = view.state.field(underline).iter()
  if (link ? !shown.value || shown.from !== link.from : shown.value)
    view.dispatch({ effects: setLink.of(link) })
}

let loading: Promise<typeof OnDemand> | undefined
let loaded: typeof OnDemand | undefined

/** Acts at once if the code for definitions is here, and otherwise, answering `undefined`, when it is. */
function withCode<T>(view: EditorView, act: (code: typeof OnDemand) => T): T | undefined {
  if (loaded) return act(loaded)
  if (!loading) (loading = import("./on-demand.js")).catch(error => logException(view.state, error))
  loading.then(
    code => act((loaded = code)),
    () => {},
  )
  return undefined
}

function point(event: MouseEvent | KeyboardEvent, view: EditorView): void {
  const idle = "buttons" in event ? !event.buttons : /^(Control|Meta)$/.test(event.key)
  withCode(view, ({ linkUnder }) =>
    show(view, idle || event.type === "mouseleave" ? linkUnder(event, view) : undefined),
  )
}

/** F12, as in `definitionKeymap`. The code is fetched on focus, so it is all but always there in time. */
export const definitionKeys: readonly KeyBinding[] = [
  { key: "F12", run: view => withCode(view, code => code.goToDefinition(view)) ?? true },
]

/** Makes a name a link to its definition while the modifier key is held. */
export const definitionClick = [
  underline,
  /* @__PURE__ */ EditorView.domEventHandlers({
    focus: (_, view) => withCode(view, () => {}),
    mousemove: point,
    mouseleave: point,
    keydown: point,
    keyup: (_, view) => show(view),
    blur: (_, view) => show(view),
    mousedown: (event, view) =>
      withCode(view, ({ follow, linkUnder }) => {
        const link = event.button ? undefined : linkUnder(event, view)
        if (!link) return false
        view.focus()
        follow(view, link)
        return true
      }),
  }),
  /* @__PURE__ */ EditorView.baseTheme({
    ".cm-definitionLink, .cm-definitionLink *": { textDecoration: "underline", cursor: "pointer" },
  }),
]
