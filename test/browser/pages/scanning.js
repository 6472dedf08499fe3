import { syntaxTree } from "@codemirror/language"
import { EditorState } from "@codemirror/state"
import { oneDark } from "@codemirror/theme-one-dark"
import { EditorView } from "@codemirror/view"
import { runsIn, scanStats, scanText, syntaxRuns } from "codemirror-syntax-runs"
import { toyModule } from "../../support/toy-module.js"

const toy = toyModule()
const height = EditorView.theme({ "&": { height: "400px" } })

const idleRequests = new Set()
const { requestIdleCallback: request, cancelIdleCallback: cancel } = window
/** While this is set, idle time never comes. */
window.busy = false
window.requestIdleCallback = (callback, options) => {
  const id = request(deadline => window.busy || (idleRequests.delete(id), callback(deadline)), options)
  idleRequests.add(id)
  return id
}
window.cancelIdleCallback = id => (idleRequests.delete(id), cancel(id))

/** A language whose embedded one is plain until `window.arrive` is called. */
function lateModule() {
  let arrived = false
  const ready = new Promise(resolve => (window.arrive = () => resolve((arrived = true))))
  const scan = (scan, state) => {
    if (arrived) return toy.scan(scan, state)
    scan.waitFor(ready)
    scan.run(0, scan.limit)
    return state
  }
  const inner = { ...toy, scan }
  return toyModule({ inner: () => inner })
}

function makeState(doc, { dark, late, config } = {}) {
  return EditorState.create({
    doc,
    extensions: [syntaxRuns(late ? lateModule() : toy, config), height, dark ? oneDark : []],
  })
}

Object.assign(window, {
  EditorView,
  idleRequests,
  makeState,
  scanStats,
  syntaxTree,
  start: (doc, options) =>
    void (window.view = new EditorView({ state: makeState(doc, options), parent: document.body })),
  /** Starts an editor whose module fails at a `!`, and whose exception sink then destroys it. */
  startFailing(doc) {
    const scan = (scan, state) => {
      if (scan.text.includes("!")) throw new Error("failed")
      return toy.scan(scan, state)
    }
    const sink = EditorView.exceptionSink.of(({ message }) => (view.destroy(), (window.fault = message)))
    const extensions = [syntaxRuns({ ...toy, scan }), height, sink]
    const view = new EditorView({ doc, extensions, parent: document.body })
  },
  isFresh: () =>
    JSON.stringify([...runsIn(window.view.state)]) ===
    JSON.stringify(scanText(toy, window.view.state.doc.toString())),
  /** The colour in which the first piece of a text is shown. */
  colorOf(text) {
    const walker = document.createTreeWalker(window.view.contentDOM, NodeFilter.SHOW_TEXT)
    while (walker.nextNode())
      if (walker.currentNode.data.includes(text))
        return getComputedStyle(walker.currentNode.parentElement).color
  },
})
