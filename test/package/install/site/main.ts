import { autocompletion } from "@codemirror/autocomplete"
import { defaultKeymap } from "@codemirror/commands"
import { foldGutter, syntaxHighlighting } from "@codemirror/language"
import type { Extension } from "@codemirror/state"
import { EditorView, keymap } from "@codemirror/view"
import { classHighlighter } from "@lezer/highlight"
import { type LanguageModule, outlinePanel, syntaxRuns } from "codemirror-syntax-runs"
import { loadBflang } from "codemirror-syntax-runs/bflang"
import javascript from "codemirror-syntax-runs/languages/javascript"
import farewell from "./farewell.plist"
import greeting from "./greeting.bflang2"

function show(id: string, language: LanguageModule, doc: string, more: Extension = []) {
  const basics = [
    syntaxHighlighting(classHighlighter),
    foldGutter(),
    autocompletion(),
    keymap.of(defaultKeymap),
  ]
  new EditorView({
    doc,
    extensions: [syntaxRuns(language), basics, more],
    parent: document.getElementById(id)!,
  })
}

const loaded = loadBflang(`<bflang name="Loaded" version="2.0"><definition><context symbols=" ">
  <element pattern="again" highlight="keyword"/></context></definition></bflang>`)

show("bundled", javascript, "function circumference(r) {\n  return 6.28 * r\n}\n", outlinePanel())
show("own", greeting, "hello world")
show("codeless", farewell, "goodbye world")
show("loaded", loaded, "hello again")

// @ts-expect-error An imported language has a type of its own, and is not `any`.
void greeting.noSuchProperty
