import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete"
import { defaultKeymap } from "@codemirror/commands"
import { javascript } from "@codemirror/lang-javascript"
import { markdown as lezerMarkdown, markdownLanguage } from "@codemirror/lang-markdown"
import { bracketMatching, defaultHighlightStyle, foldGutter, syntaxHighlighting } from "@codemirror/language"
import { oneDark } from "@codemirror/theme-one-dark"
import { EditorView, keymap, lineNumbers } from "@codemirror/view"
import { syntaxRuns } from "codemirror-syntax-runs"
import markdown from "codemirror-syntax-runs/languages/markdown"

const official = () => lezerMarkdown({ base: markdownLanguage, codeLanguages: () => javascript().language })

/** Adds an editor beside those that are there, and makes it `window.view`. */
window.addEditor = ({ doc = "", lezer = false, dark = false } = {}) => {
  document.body.style.display = "flex"
  window.view = new EditorView({
    doc,
    parent: document.body,
    extensions: [
      lezer ? official() : syntaxRuns(markdown),
      dark ? oneDark : syntaxHighlighting(defaultHighlightStyle),
      [lineNumbers(), foldGutter(), bracketMatching(), closeBrackets()],
      keymap.of([...closeBracketsKeymap, ...defaultKeymap]),
      EditorView.theme({ "&": { flex: "1", minWidth: "0" } }),
    ],
  })
  window.view.focus()
}
