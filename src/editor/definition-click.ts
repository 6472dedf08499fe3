import { EditorView, type KeyBinding } from "@codemirror/view"
import { loaded, withCode } from "./with-code.js"

function point(event: MouseEvent | KeyboardEvent, view: EditorView): void {
  withCode(view, code => code.underlineLink(event, view))
}

/** F12, as in `definitionKeymap`. */
export const definitionKeys: readonly KeyBinding[] = [
  { key: "F12", run: view => withCode(view, code => code.goToDefinition(view)) ?? true },
]

/** Makes a name a link to its definition while the modifier key is held. */
export const definitionClick = /* @__PURE__ */ EditorView.domEventHandlers({
  mousemove: point,
  mouseleave: point,
  keydown: point,
  keyup: (_, view) => loaded?.showLink(view),
  blur: (_, view) => loaded?.showLink(view),
  mousedown: (event, view) => withCode(view, code => code.clickLink(event, view)),
})
