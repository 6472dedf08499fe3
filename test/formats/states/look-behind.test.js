import { expect, test } from "vitest"
import { stateTable } from "../../../src/formats/states/index.js"
import { identifiers, scanText } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"

const tableOf = rule =>
  stateTable({ name: "t", states: { start: [{ tag: "hit", ...rule }, { regex: /^\w+/ }] } })
const hits = (module, text) =>
  scanText(module, text)
    .filter(run => run.kind === "hit")
    .map(run => text.slice(run.from, run.to))

test.each([
  [/^(?<=\.)\w+/, "a.bc d", ["bc"]],
  [/(?<=\.)\w+/, "a.bc d", ["bc"]],
  [/(?<=\.)^\w+/, "a.bc d", ["bc"]],
  [/^(?<!\.)if\b/, "if a.if if", ["if", "if"]],
  [/^(?<=def )(\w+)/m, "def f(x)", ["f"]],
  [/^x|^(?<=\.)\w+/, "x .y z", ["x", "y"]],
  [/^-?(?<!\\)"/, 'a" \\"', ['"']],
  [/^(?=(?<=#))\w+/, "a #b", ["b"]],
  [/^(?<=^\s*)\w+/, "a b\n  c d", ["a", "c"]],
  [/^(?<=\.\s)\w+/, "a.\nb. c", ["c"]],
])("%s sees the line before it", (regex, text, expected) => {
  expect(hits(tableOf({ regex }), text)).toEqual(expected)
})

test("a look-behind later in a rule sees the rule's own match, as ever", () => {
  expect(hits(tableOf({ regex: /^\w+\b(?<!^if)/ }), "a if b")).toEqual(["a", "b"])
})

test("a name that a look-behind captures is no definition", () => {
  const module = tableOf({ regex: /^(?<=(\w)=)(\w)/, define: true, symbol: "$1" })
  expect([...identifiers(stateWith(module, "a=b"))].map(({ name }) => name)).toEqual(["b"])
})

test("edited equals fresh", () => {
  const module = tableOf({ regex: /^(?<=\.\s*)\w+/ })
  expectEditedEqualsFresh(module, `a.b c. d e.${" ".repeat(31)}f\n`, { pieces: [".", " "], runs: 4 })
})

test("a copy of a table's module can still be entered in a named state", () => {
  const inner = stateTable({ name: "inner", states: { start: [], other: [{ regex: /^x/, tag: "hit" }] } })
  const outer = stateTable(
    { name: "outer", states: { start: [{ regex: /^</, then: "start inner:other:>" }] } },
    { languages: () => ({ ...inner, name: "Copy" }) },
  )
  expect(hits(outer, "<x>")).toEqual(["x"])
})
