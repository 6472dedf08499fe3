import { CompletionContext } from "@codemirror/autocomplete"
import { javascript } from "@codemirror/lang-javascript"
import { markdown } from "@codemirror/lang-markdown"
import { python } from "@codemirror/lang-python"
import { ensureSyntaxTree, foldable, getIndentation, StreamLanguage, syntaxTree } from "@codemirror/language"
import { javascript as streamMode } from "@codemirror/legacy-modes/mode/javascript"
import { Compartment, EditorState } from "@codemirror/state"
import { goToDefinition, outline, scanStats, syntaxIndex, syntaxRuns } from "codemirror-syntax-runs"
import js from "codemirror-syntax-runs/languages/javascript"
import md from "codemirror-syntax-runs/languages/markdown"
import py from "codemirror-syntax-runs/languages/python"
import { expect, test } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { run, show } from "../state.js"

const doc = "function area(side) {\n  return side * side\n}\narea(2)\n"
const stateWith = (extensions, text = doc) => EditorState.create({ doc: text, extensions })
const entries = state => [...outline(state)].map(entry => entry.name)

/** All that the editor's language gives. */
function languageFacts(fresh) {
  // A new state parses for only a few milliseconds. The next transaction takes up the whole tree.
  ensureSyntaxTree(fresh, fresh.doc.length, 60_000)
  const { state } = fresh.update({})
  const lines = Array.from({ length: state.doc.lines }, (_, i) => state.doc.line(i + 1))
  const data = ["commentTokens", "closeBrackets", "indentOnInput", "wordChars", "autocomplete"]
  return {
    tree: syntaxTree(state).toString(),
    lines: lines.map(({ from, to }) => [getIndentation(state, from), foldable(state, from, to)]),
    data: data.map(name => state.languageDataAt(name, 30)),
  }
}

test("the other language keeps its tree, indentation, folds and data", () => {
  const language = javascript()
  expect(languageFacts(stateWith([language, syntaxIndex(js)]))).toEqual(languageFacts(stateWith(language)))
})

test("one of our languages in a fence does not take the index for its own", () => {
  const language = markdown({ defaultCodeLanguage: syntaxRuns(js).language })
  const text = "# Title\n\n```\nif (a) {\nb()\n}\n```\n"
  const facts = languageFacts(stateWith([language, syntaxIndex(py)], text))
  expect(facts).toEqual(languageFacts(stateWith(language, text)))
  expect(facts.lines[4][0]).toBe(2)
})

test("the queries and go to definition work beside a language, and without one", () => {
  for (const language of [javascript(), []]) {
    const state = stateWith([language, syntaxIndex(js)]).update({
      selection: { anchor: doc.length - 5 },
    }).state
    expect(entries(state)).toEqual(["area"])
    expect(show(run(goToDefinition, state))).toContain("function [area]")
  }
  expect(entries(stateWith([markdown(), syntaxIndex(md)], "# One\n## Two"))).toEqual(["One", "Two"])
})

test("it follows a compartment, and keeps its scan while the module stays", () => {
  const slot = new Compartment()
  const reconfigured = (state, extension) => state.update({ effects: slot.reconfigure(extension) }).state
  const first = stateWith(slot.of([javascript(), syntaxIndex(js)]), "function a() {}\ndef b(): pass")
  expect(entries(first)).toEqual(["a"])
  expect(runsOf(reconfigured(first, syntaxIndex(js, { folding: true })))).toBe(runsOf(first))
  expect(runsOf(reconfigured(first, syntaxRuns(js)))).toBe(runsOf(first))
  expect(entries(reconfigured(first, [python(), syntaxIndex(py)]))).toEqual(["b"])
  expect(entries(reconfigured(first, javascript()))).toEqual([])
})

test("with syntaxRuns nothing is scanned twice, and that language wins", () => {
  const cost = extensions => {
    const state = stateWith(extensions, doc.repeat(200))
    return [entries(state).length, scanStats(state).scanned]
  }
  expect(cost([syntaxIndex(js), syntaxRuns(js)])).toEqual(cost(syntaxRuns(js)))
  expect(cost([syntaxIndex(py), syntaxRuns(js)])).toEqual(cost(syntaxRuns(js)))
})

test("completion comes on request, and once", () => {
  const pos = doc.indexOf("side * ") + 2
  const sources = extensions => stateWith(extensions).languageDataAt("autocomplete", pos)
  expect(sources(syntaxIndex(js))).toEqual([])
  expect(sources([syntaxIndex(js, { completion: true }), syntaxRuns(js)])).toHaveLength(1)
  const extension = syntaxIndex(js, { completion: true })
  const { options } = sources(extension)[0](new CompletionContext(stateWith(extension), pos, true))
  expect(options.map(option => option.label)).toContain("side")
})

test("a stream language gets folds on request", () => {
  const fold = config =>
    foldable(stateWith([StreamLanguage.define(streamMode), syntaxIndex(js, config)]), 0, 21)
  expect(fold()).toBe(null)
  expect(fold({ folding: true })).toEqual({ from: 21, to: doc.indexOf("}") })
})

test("what is no module is refused at once", () => {
  expect(() => syntaxIndex(javascript())).toThrow(/module/i)
})
