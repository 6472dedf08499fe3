import { EditorState } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { expect, test, vi } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { namesAtHand } from "../../../src/editor/core/name-reader.js"
import { externalNames, goToDefinition, syntaxRuns } from "../../../src/index.js"
import { markup, script, scriptLanguage } from "../languages.js"
import { run, show, stateOf } from "../state.js"

test.each([
  ["let total; to|tal", "let [total]; total"],
  ["|main() fn main() {}", "main() fn [main]() {}"],
  ['// let a\n"let a" /* let a */ a|', null],
  ["let a; let a; a|; let a", "let a; let [a]; a; let a"],
  ["let a; let a|; let a", "let a; let a; let [a]"],
  ["let a; let |a", "let [a]; let a"],
  ["let $a; let a; |$a", "let [$a]; let a; $a"],
  ["let a; let $a; a|", "let [a]; let $a; a"],
  ["fn Shape::area {} area|", "fn [Shape::area] {} area"],
  ["fn B::area {} fn A::area {} B::ar|ea", "fn [B::area] {} fn A::area {} B::area"],
  ["let total; tot|", null],
  ["let Total; total|", null],
  ["field size; size|", null],
  ["label out; out|", "label [out]; out"],
  ["let __proto__; __proto__|", "let [__proto__]; __proto__"],
  ["constructor|", null],
  ["let a; | ", null],
])("%s", (text, expected) => {
  const after = run(goToDefinition, stateOf(script, text))
  expect(after && show(after)).toBe(expected)
})

test("case counts as the language says", () => {
  const state = stateOf(scriptLanguage({ ignoreCase: true }), "let Total; TOTAL|")
  expect(show(run(goToDefinition, state))).toBe("let [Total]; TOTAL")
})

test("a name leads into an embedded language", () => {
  const state = stateOf(markup, "<b go|><script>fn go {}</script>")
  expect(show(run(goToDefinition, state))).toBe("<b go><script>fn [go] {}</script>")
})

test("the command finds a definition in text that was not scanned, and follows edits", () => {
  const doc = "far\n" + "x = 1\n".repeat(20_000) + "let far"
  const state = EditorState.create({ doc, extensions: syntaxRuns(script) })
  expect(run(goToDefinition, state).selection.main.to).toBe(doc.length)
  expect(run(goToDefinition, state.update({ changes: { from: 4, insert: "/*" } }).state)).toBe(null)
})

test("the underline waits for idle time to read a long document, but not again after an edit", () => {
  const reader = { start: vi.fn() }
  const atHand = state => namesAtHand(runsOf(state), { plugin: () => reader })
  const state = stateOf(script, `let a\n${"// some comment\n".repeat(70_000)}a|`)
  expect([atHand(stateOf(script, "a")), atHand(state)]).toEqual([true, false])
  expect(reader.start).toHaveBeenCalledOnce()
  run(goToDefinition, state)
  expect(atHand(state.update({ changes: { from: 500_000, insert: "x" } }).state)).toBe(true)
})

test("the host opens names of its other documents, after those of this one", () => {
  const open = vi.fn()
  const names = [{ name: "helper", from: 0, to: 6, open }, { name: "listed" }]
  const extensions = externalNames.of(() => names)
  expect(run(goToDefinition, stateOf(script, "listed|", { extensions }))).toBe(null)
  const local = run(goToDefinition, stateOf(script, "helper| let helper", { extensions }))
  expect([show(local), open.mock.calls.length]).toEqual(["helper let [helper]", 0])
  expect(show(run(goToDefinition, local))).toBe("helper let [helper]")
  expect(show(run(goToDefinition, stateOf(script, "x helper|", { extensions })))).toBe("x helper|")
  expect(open).toHaveBeenCalledTimes(2)
})

test("a host's failures are logged", () => {
  const errors = []
  const fail = () => {
    throw new Error("host")
  }
  const extensions = [
    EditorView.exceptionSink.of(error => errors.push(error.message)),
    externalNames.of(fail),
    externalNames.of(() => [{ name: "a", open: fail }]),
  ]
  expect(run(goToDefinition, stateOf(script, "a|", { extensions }))).not.toBe(null)
  expect(errors).toEqual(["host", "host"])
})
