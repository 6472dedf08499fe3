import { describe, test } from "vitest"
import { expectEditedEqualsFresh } from "../support/edits.js"
import { toyModule, toySample } from "../support/toy-module.js"

const toy = toyModule()
const nesting = toyModule({ id: "outer", inner: () => toy })
const pieces = ["<%", "%>", "!", "^", ";", "\n= A\n", "\n=== B\n", "fn f", "let v", toySample.repeat(20)]

describe("edited equals fresh", () => {
  test("in one language", () => expectEditedEqualsFresh(toy, toySample, { pieces, runs: 60 }))
  test("with an embedded one", () => expectEditedEqualsFresh(nesting, toySample, { pieces, runs: 60 }))
  test("in a list of several levels", () =>
    expectEditedEqualsFresh(toy, toySample, { pieces, runs: 4, size: 80_000 }))
  test("in a tiny document", () => expectEditedEqualsFresh(nesting, "a{", { pieces, runs: 100, size: 2 }))
})
