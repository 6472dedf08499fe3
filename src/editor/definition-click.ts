import { EditorView, type KeyBinding, logException } from "@codemirror/view"
import type * as OnDemand from "./on-demand.js"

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
  withCode(view, code => code.underlineLink(event, view))
}

/** F12, as in `definitionKeymap`. The code is fetched on focus, so it is all but always there in time. */
export const definitionKeys: readonly KeyBinding[] = [
  { key: "F12", run: view => withCode(view, code => code.goToDefinition(view)) ?? true },
]

/** Makes a name a link to its definition while the modifier key is held. */
export const definitionClick = /* @__PURE__ */ EditorView.domEventHandlers({
  focus: (_, view) => withCode(view, () => {}),
  mousemove: point,
  mouseleave: point,
  keydown: point,
  keyup: (_, view) => loaded?.showLink(view),
  blur: (_, view) => loaded?.showLink(view),
  mousedown: (event, view) => withCode(view, code => code.clickLink(event, view)),
})
