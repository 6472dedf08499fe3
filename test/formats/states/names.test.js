import { expect, test } from "vitest"
import { stateTable } from "../../../src/formats/states/index.js"
import { jumped, labelsAt } from "../../support/names.js"

const table = {
  name: "tiny",
  names: {
    bindings: [{ name: "local" }, { name: "field", namespace: "member" }],
    namespaces: [{ name: "member", global: true }],
    scopes: [
      { name: "function", body: "braces", holds: ["local"], declares: "none" },
      { name: "parameters", body: "parens", declares: "local" },
    ],
  },
  offers: { member: { names: ["member"], opens: "always" } },
  states: {
    start: [
      { regex: /^fn (\w+)/, binding: "local", outline: "function", startsScope: "function parameters" },
      { regex: /^(\w+):/, binding: "field" },
      { regex: /^\w+/, binding: "*" },
      { regex: /^\./, then: "member" },
      { regex: /^;/, endsScope: "*" },
      { regex: /^\{/, open: "braces" },
      { regex: /^\}/, close: "braces" },
      { regex: /^\(/, open: "parens" },
      { regex: /^\)/, close: "parens" },
    ],
    member: [{ regex: /^\w+/, refers: "member", then: "start" }],
  },
}
const tiny = stateTable(table)

test.each([
  "fn f(a, «b») { ‸b }",
  "fn f(a) {} ‸a",
  "fn f(a); { ‸a }",
  "‸f; fn «f»() { fn f() {} }",
  "«a»: fn f(a) { x.‸a }",
])("%j", text => {
  expect(jumped(tiny, text)).toBe(text)
})

test("a state says which names are offered", () => {
  expect(labelsAt(tiny, "size: fn f(side) { si‸ }")).toEqual(["side"])
  expect(labelsAt(tiny, "size: fn f(side) { x.‸ }")).toEqual(["size"])
})

test.each([
  [{ names: [] }, "`names` must be an object"],
  [{ names: { scopes: [{ name: "a", holds: "b" }] } }, "`names.scopes[0].holds` must be an array of strings"],
  [{ names: { scopes: [{ name: "a", holds: ["b"] }] } }, 'must declare "b"'],
  [{ offers: { other: {} } }, '"other", which is no state'],
  [{ states: { start: [{ regex: /^a/, startsScope: "b" }] } }, '"b" in its `startsScope`'],
])("%j is reported", (faulty, message) => {
  expect(() => stateTable({ name: "faulty", states: { start: [] }, ...faulty })).toThrow(message)
})
