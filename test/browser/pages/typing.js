import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete"
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands"
import { indentOnInput, indentUnit } from "@codemirror/language"
import { EditorView, keymap } from "@codemirror/view"
import { syntaxRuns } from "codemirror-syntax-runs"
import go from "codemirror-syntax-runs/languages/go"
import html from "codemirror-syntax-runs/languages/html"
import javascript from "codemirror-syntax-runs/languages/javascript"
import python from "codemirror-syntax-runs/languages/python"

const languages = { go, html, javascript, python }

/** Makes an empty, focused editor in which brackets close themselves. */
window.mount = ({ language, unit }) => {
  window.view = new EditorView({
    parent: document.body,
    extensions: [
      [history(), closeBrackets(), indentOnInput(), indentUnit.of(unit)],
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      syntaxRuns(languages[language]),
    ],
  })
  window.view.focus()
}
