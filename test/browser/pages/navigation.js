import { defaultKeymap, history, historyKeymap } from "@codemirror/commands"
import { javascript } from "@codemirror/lang-javascript"
import { markdown } from "@codemirror/lang-markdown"
import { python } from "@codemirror/lang-python"
import { defaultHighlightStyle, foldGutter, foldKeymap, syntaxHighlighting } from "@codemirror/language"
import { lintKeymap } from "@codemirror/lint"
import { Compartment, EditorState } from "@codemirror/state"
import { oneDark } from "@codemirror/theme-one-dark"
import { drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view"
import {
  highlightUses,
  outlineBreadcrumb,
  outlinePanel,
  scanStats,
  stickyScroll,
  syntaxIndex,
  syntaxRuns,
} from "codemirror-syntax-runs"
import { loadCodeless } from "codemirror-syntax-runs/codeless"
import js from "codemirror-syntax-runs/languages/javascript"
import json from "codemirror-syntax-runs/languages/json"
import md from "codemirror-syntax-runs/languages/markdown"
import py from "codemirror-syntax-runs/languages/python"
import yaml from "codemirror-syntax-runs/languages/yaml"
import { lintBlocks } from "codemirror-syntax-runs/lint"
import tiny from "../../../demo/examples/tiny.js"
import zig from "../../../demo/examples/zig.plist?raw"
import { show } from "../../editor/state.js"

const modules = { js, json, md, py, yaml, tiny, zig: loadCodeless(zig) }
const lezer = { js: javascript, md: markdown, py: python }
const slot = new Compartment()

const languageOf = (name, beside) =>
  beside ? [lezer[name](), syntaxIndex(modules[name])] : syntaxRuns(modules[name])

window.announced = []

/** Makes a focused editor. With `scrolls: "page"` or `"box"` it has its full height, and something else scrolls. */
window.mount = ({
  doc,
  copies = 1,
  language = "js",
  beside,
  dark,
  shadow,
  wrap,
  single,
  panels,
  scrolls,
  sticky,
}) => {
  const host = document.body.appendChild(document.createElement("div"))
  let parent = shadow ? host.attachShadow({ mode: "open" }) : host
  if (scrolls === "box") {
    // As in a `MergeView`, what lies between the box and the editor hides its overflow.
    host.style.cssText = "height: 400px; overflow: auto"
    parent = host.appendChild(document.createElement("div"))
    parent.style.overflow = "hidden"
  }
  window.view = new EditorView({
    doc: doc.repeat(copies),
    parent,
    extensions: [
      EditorView.cspNonce.of(window.nonce),
      EditorView.updateListener.of(({ transactions }) => {
        for (const effect of transactions.flatMap(tr => tr.effects))
          if (effect.is(EditorView.announce)) window.announced.push(effect.value)
      }),
      scrolls ? [] : EditorView.theme({ "&": { height: "400px" } }),
      single ? [] : [EditorState.allowMultipleSelections.of(true), drawSelection()],
      dark ? oneDark : syntaxHighlighting(defaultHighlightStyle),
      wrap ? EditorView.lineWrapping : [],
      panels ? [outlinePanel(), outlineBreadcrumb()] : [],
      [lineNumbers(), foldGutter(), history()],
      keymap.of([...defaultKeymap, ...historyKeymap, ...foldKeymap, ...lintKeymap]),
      slot.of(languageOf(language, beside)),
      [highlightUses(), stickyScroll(sticky), lintBlocks()],
    ],
  })
  window.view.focus()
}

window.setLanguage = (name, beside) =>
  window.view.dispatch({ effects: slot.reconfigure(name ? languageOf(name, beside) : []) })
window.shown = () => show(window.view.state)
window.scanStats = () => scanStats(window.view.state)
window.caretLine = () => window.view.state.doc.lineAt(window.view.state.selection.main.head).text.trim()

/** How far the page must scroll to bring the line with some text to the top of the editor's scroller. */
window.offsetOf = text => {
  const { view } = window
  const { top } = view.lineBlockAt(view.state.doc.toString().indexOf(text))
  return view.documentTop + top - Math.max(0, view.scrollDOM.getBoundingClientRect().top)
}

/** The middle of the first character of some text. */
window.pointAt = text => {
  const { left, right, top, bottom } = window.view.coordsForChar(
    window.view.state.doc.toString().indexOf(text),
  )
  return [(left + right) / 2, (top + bottom) / 2]
}

/** How many pixels of the caret lie under the pinned lines. */
window.caretCover = () => {
  const { view } = window
  const rows = view.dom.querySelector(".cm-stickyScroll")
  return rows.hidden
    ? 0
    : rows.getBoundingClientRect().bottom - view.coordsAtPos(view.state.selection.main.head).top
}

window.nextFrames = async (count = 2) => {
  while (count--) await new Promise(requestAnimationFrame)
}
