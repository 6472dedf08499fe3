import { MergeView } from "@codemirror/merge"
import { Compartment, EditorState } from "@codemirror/state"
import { oneDark } from "@codemirror/theme-one-dark"
import { EditorView, lineNumbers } from "@codemirror/view"
import { outlineBreadcrumb, outlinePanel, syntaxRuns } from "codemirror-syntax-runs"
import { identifiersOnly, outlined } from "../../editor/outline/language.js"

const language = new Compartment()
window.includes = []

window.mount = ({ doc, config, shadow, hosted, dark, phrases = {} }) => {
  const host = document.body.appendChild(document.createElement("div"))
  const root = shadow ? host.attachShadow({ mode: "open" }) : host
  const parent = hosted ? root.appendChild(document.createElement("aside")) : null
  if (parent) parent.style.cssText = "height: 200px; width: 300px"
  window.view = new EditorView({
    doc,
    parent: root,
    extensions: [
      EditorView.cspNonce.of(window.nonce),
      EditorView.theme({ "&": { height: "400px" }, ".cm-scroller": { overflow: "auto" } }),
      EditorState.phrases.of(phrases),
      lineNumbers(),
      dark ? oneDark : [],
      language.of(syntaxRuns(outlined)),
      outlinePanel({ parent, onInclude: include => window.includes.push(include), ...config }),
      outlineBreadcrumb(),
    ],
  })
}

/** Puts an editor of its full height into a box of 300 pixels that scrolls, which is `window.box`. */
window.mountInBox = ({ doc, merge }) => {
  const editor = { doc, extensions: [syntaxRuns(outlined), outlinePanel()] }
  window.box = merge
    ? new MergeView({ a: { doc: doc.replace("f2 ", "g2 ") }, b: editor }).dom
    : document.createElement("div")
  window.box.style.cssText = "height: 300px; overflow: auto"
  document.body.append(window.box)
  if (!merge) new EditorView({ ...editor, parent: window.box })
}

window.useIdentifiersOnly = () =>
  window.view.dispatch({ effects: language.reconfigure(syntaxRuns(identifiersOnly)) })
