import { autocompletion } from "@codemirror/autocomplete"
import { defaultKeymap } from "@codemirror/commands"
import { javascript as lezerJavascript } from "@codemirror/lang-javascript"
import { bracketMatching, foldGutter } from "@codemirror/language"
import { EditorView, keymap, lineNumbers } from "@codemirror/view"
import { outlinePanel, scanStats, syntaxRuns } from "codemirror-syntax-runs"
import { loadLanguage } from "codemirror-syntax-runs/languages"
import javascript from "codemirror-syntax-runs/languages/javascript"
import { docOf, opened, withNamesRead } from "./measure.js"

const stock = [lineNumbers(), foldGutter(), bracketMatching(), autocompletion(), keymap.of(defaultKeymap)]
const height = EditorView.theme({ "&": { height: "600px" } })
const languages = {
  none: () => [],
  lezer: lezerJavascript,
  ours: () => [syntaxRuns(javascript), outlinePanel()],
}

Object.assign(window, {
  prepare(text, copies) {
    window.doc = docOf(text.repeat(copies))
  },
  openEditor(language) {
    const extensions = [languages[language](), stock, height]
    window.view = new EditorView({ doc: window.doc, extensions, parent: document.body })
    window.view.focus()
  },
  /** Keeps a scanned state, whose names are read, and apart from it the text. */
  async hold(language, text) {
    const state = withNamesRead(opened(syntaxRuns(await loadLanguage(language)), docOf(text)))
    Object.assign(window, { held: state, doc: state.doc })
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
