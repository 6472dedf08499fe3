import { describe, expect, test } from "vitest"
import { listKinds, spellingRanges } from "../../../src/index.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { colors, cTokens, kind, toy } from "./support.js"

const patterns = {
  "Comment Pattern": String.raw`//.*|(?s:/\*.*?\*/)`,
  "String Pattern": String.raw`r?"[^"]*"|'[^']*'|<<\w+>>`,
}
const text = `code /* block */ r"double" 'single' <<heredoc>> // line`

function checkedWords(features, allow, deny = []) {
  const lists = { BBLMSpellableRunKinds: allow.map(kind), BBLMNonSpellableRunKinds: deny.map(kind) }
  const ranges = [...spellingRanges(stateWith(toy(features, lists), text))]
  return ranges.flatMap(({ from, to }) => text.slice(from, to).match(/\w\w+/g) ?? []).join(" ")
}

describe.each([
  ["tokens", cTokens],
  ["patterns", patterns],
])("with %s", (_, features) => {
  test.each([
    [["comment"], [], "block line"],
    [["line-comment", "block-comment"], [], "block line"],
    [["double-string"], [], "double"],
    [["single-string"], [], "single"],
    [["single-string", "double-string"], ["string"], ""],
    [["*-comment", "*e-string"], ["comment", "single-string"], "double"],
  ])("%j without %j covers %j", (allow, deny, words) => {
    expect(checkedWords(features, allow, deny)).toBe(words)
  })

  test("strings that the lists tell apart are still of one kind", () => {
    const module = toy(features, { BBLMCompletableRunKinds: [kind("double-string")] })
    expect(colors(module, `"a" 'b'`)).toEqual(['string:"a"', "string:'b'"])
    expect(listKinds(module).filter(({ name }) => name.includes("string"))).toHaveLength(1)
    const strings = module.kinds.filter(({ name }) => name === kind("string"))
    expect(strings.map(({ completable }) => completable)).toEqual([false, true])
    expectEditedEqualsFresh(module, text + "\n", { runs: 3 })
  })
})

test("either narrow name covers a Comment Pattern, but only its own tokens", () => {
  expect(checkedWords(patterns, ["line-comment"])).toBe("block line")
  expect(checkedWords(cTokens, ["line-comment"])).toBe("line")
})

test("heredoc-string covers what a String Pattern opens with <<", () => {
  expect(checkedWords(patterns, ["heredoc-string"])).toBe("heredoc")
  expect(checkedWords(patterns, ["string"], ["heredoc-string"])).toBe("double single")
})
