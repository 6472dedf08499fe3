import { toggleComment } from "@codemirror/commands"
import { autocompletion, currentCompletions } from "@codemirror/autocomplete"
import { foldGutter } from "@codemirror/language"
import { Compartment } from "@codemirror/state"
import { EditorView, lineNumbers } from "@codemirror/view"
import * as api from "codemirror-syntax-runs"
import * as code from "codemirror-syntax-runs/code"
import { stateTable } from "codemirror-syntax-runs/states"
import * as examples from "../../support/examples.js"

const language = new Compartment()

function edit(module, doc, ...extensions) {
  const support = language.of(api.syntaxRuns(module, { runClasses: true }))
  const common = [lineNumbers(), foldGutter(), autocompletion()]
  return (window.view = new EditorView({
    parent: document.body,
    doc,
    extensions: [support, common, extensions],
  }))
}

/** A module whose lines are tagged in a Web Worker. `window.asked` lists them. */
function workerModule() {
  const worker = new Worker("/worker.js", { type: "module" })
  const waiting = new Map()
  worker.onmessage = ({ data: { id, info } }) => waiting.get(id)(info)
  window.asked = []
  return code.lineModule({
    id: "worker",
    syntaxInfoForLineFragment: (...args) =>
      new Promise(resolve => {
        const id = window.asked.push(args[2])
        waiting.set(id, resolve)
        worker.postMessage({ id, args })
      }),
  })
}

Object.assign(window, {
  api,
  code,
  stateTable,
  examples,
  language,
  edit,
  workerModule,
  toggleComment,
  currentCompletions,
})
