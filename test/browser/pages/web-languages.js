import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionStatus,
} from "@codemirror/autocomplete"
import { defaultKeymap } from "@codemirror/commands"
import { indentOnInput } from "@codemirror/language"
import { EditorView, keymap } from "@codemirror/view"
import { syntaxRuns } from "codemirror-syntax-runs"
import html from "codemirror-syntax-runs/languages/html"
import latex from "codemirror-syntax-runs/languages/latex"
import scss from "codemirror-syntax-runs/languages/scss"
import vue from "codemirror-syntax-runs/languages/vue"

const languages = { html, latex, scss, vue }

/** Makes an empty, focused editor with completion, in which brackets close themselves. */
window.mount = language => {
  window.view = new EditorView({
    parent: document.body,
    extensions: [
      [autocompletion({ interactionDelay: 0 }), closeBrackets(), indentOnInput()],
      keymap.of([...closeBracketsKeymap, ...defaultKeymap]),
      syntaxRuns(languages[language]),
    ],
  })
  window.view.focus()
}
window.isCompleting = () => completionStatus(window.view.state) === "pending"
