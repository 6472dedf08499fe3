import { autocompletion, closeBrackets, completionStatus } from "@codemirror/autocomplete"
import { defaultKeymap } from "@codemirror/commands"
import { oneDark } from "@codemirror/theme-one-dark"
import { EditorView, keymap } from "@codemirror/view"
import { scanStats, syntaxRuns } from "codemirror-syntax-runs"
import html from "codemirror-syntax-runs/languages/html"
import python from "codemirror-syntax-runs/languages/python"
import typescript from "codemirror-syntax-runs/languages/typescript"
import { show } from "../../editor/state.js"

const modules = { html, python, typescript }

/** Makes a focused editor. A `|` in the text is the caret, and `filler` comes before it so many times. */
window.mount = ({ language, text, start = "", filler = "", times = 0 }) => {
  const before = start + filler.repeat(times)
  const anchor = before.length + text.indexOf("|")
  window.view = new EditorView({
    doc: before + text.replace("|", ""),
    selection: { anchor },
    scrollTo: EditorView.scrollIntoView(anchor),
    parent: document.body,
    extensions: [
      autocompletion(),
      closeBrackets(),
      keymap.of(defaultKeymap),
      oneDark,
      EditorView.theme({ "&": { height: "400px" } }),
      syntaxRuns(modules[language]),
    ],
  })
  window.view.focus()
}

window.shown = () => show(window.view.state)
window.completing = () => completionStatus(window.view.state)
window.scanned = () => scanStats(window.view.state).exactTo === window.view.state.doc.length
