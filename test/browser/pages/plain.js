import { EditorView } from "@codemirror/view"

window.view = new EditorView({ parent: document.body, extensions: EditorView.cspNonce.of(window.nonce) })
window.evalResult = await Promise.resolve("1 + 1")
  .then(source => new Function(`return ${source}`)())
  .catch(error => error.name)
