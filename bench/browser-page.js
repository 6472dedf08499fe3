import { autocompletion } from "@codemirror/autocomplete"
import { defaultKeymap } from "@codemirror/commands"
import { javascript as lezerJavascript } from "@codemirror/lang-javascript"
import { bracketMatching, foldGutter } from "@codemirror/language"
import { Text } from "@codemirror/state"
import { EditorView, keymap, lineNumbers } from "@codemirror/view"
import { outlinePanel, scanStats, syntaxRuns } from "codemirror-syntax-runs"
import javascript from "codemirror-syntax-runs/languages/javascript"

const stock = [lineNumbers(), foldGutter(), bracketMatching(), autocompletion(), keymap.of(defaultKeymap)]
const height = EditorView.theme({ "&": { height: "600px" } })
const languages = {
  none: () => [],
  lezer: lezerJavascript,
  ours: () => [syntaxRuns(javascript), outlinePanel()],
}

Object.assign(window, {
  prepare(text, copies) {
    window.doc = Text.of(text.repeat(copies).split("\n"))
  },
  openEditor(language) {
    const extensions = [languages[language](), stock, height]
    window.view = new EditorView({ doc: window.doc, extensions, parent: document.body })
    window.view.focus()
  },
  /** Jumps to the end, and tells whether the first frame that shows it has colour. */
  async jump() {
    const { view } = window
    view.dispatch({ selection: { anchor: view.state.doc.length }, scrollIntoView: true })
    do await new Promise(requestAnimationFrame)
    while (view.viewport.to < view.state.doc.length)
    const lastLines = [...view.contentDOM.children].slice(-20)
    return !window.isScanned() && lastLines.some(line => line.querySelector("span"))
  },
  isScanned: () => scanStats(window.view.state).exactTo === window.view.state.doc.length,
})
