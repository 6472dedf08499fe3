import { autocompletion, closeBrackets, completionStatus } from "@codemirror/autocomplete"
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands"
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { oneDark } from "@codemirror/theme-one-dark"
import { drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view"
import { externalNames, scanStats, spellChecking, syntaxRuns } from "codemirror-syntax-runs"
import { renderPango } from "codemirror-syntax-runs/bflang"
import { markup, scriptLanguage } from "../../editor/languages.js"
import { show } from "../../editor/state.js"

const broken = { label: "broken", reference: () => Promise.reject(new Error("no reference")) }
const modules = {
  markup,
  script: scriptLanguage({ entries: [broken], renderReference: renderPango }),
  unmarked: scriptLanguage(),
}

window.opened = []
window.faults = []
window.announced = []
window.open = address => window.opened.push(address)

/** Makes a focused editor. A `|` in the text is the caret. */
window.mount = ({ text, language = "script", config, shadow, dark }) => {
  const host = document.body.appendChild(document.createElement("div"))
  window.view = new EditorView({
    doc: text.replace("|", ""),
    selection: { anchor: Math.max(0, text.indexOf("|")) },
    scrollTo: EditorView.scrollIntoView(Math.max(0, text.indexOf("|"))),
    parent: shadow ? host.attachShadow({ mode: "open" }) : host,
    extensions: [
      EditorView.cspNonce.of(window.nonce),
      EditorView.exceptionSink.of(error => window.faults.push(error.message)),
      EditorView.updateListener.of(({ transactions }) => {
        for (const effect of transactions.flatMap(tr => tr.effects))
          if (effect.is(EditorView.announce)) window.announced.push(effect.value)
      }),
      EditorView.theme({ "&": { height: "300px" }, ".cm-scroller": { overflow: "auto" } }),
      EditorState.allowMultipleSelections.of(true),
      [lineNumbers(), foldGutter(), drawSelection(), history(), dark ? oneDark : []],
      [autocompletion({ interactionDelay: 0 }), bracketMatching(), closeBrackets(), indentOnInput()],
      keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap]),
      syntaxRuns(modules[language], config),
      spellChecking(),
      externalNames.of(() => [{ name: "remote", open: () => window.opened.push("remote") }]),
    ],
  })
  window.view.focus()
}

window.shown = () => show(window.view.state)
window.completing = () => completionStatus(window.view.state)
window.scanned = () => scanStats(window.view.state).exactTo === window.view.state.doc.length

/** The middle of the second character of the last `text` in the document. */
window.pointAt = text => {
  const { left, right, top, bottom } = window.view.coordsForChar(
    window.view.state.doc.toString().lastIndexOf(text) + 1,
  )
  return [(left + right) / 2, (top + bottom) / 2]
}
