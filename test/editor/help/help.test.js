import { expect, test } from "vitest"
import { referenceAt } from "../../../src/editor/help/help-text.js"
import { referenceUrl } from "../../../src/index.js"
import { markup, printHelp, script, scriptLanguage } from "../languages.js"
import { stateOf } from "../state.js"

async function help(module, text) {
  const state = stateOf(module, text)
  const found = referenceAt(state, state.selection.main.head)
  return found && [state.sliceDoc(found.from, found.to), await found.reference()]
}

test("a word has the reference of its entry, in code only", async () => {
  for (const text of ["a |print()", "a prin|t"])
    expect(await help(script, text)).toEqual(["print", printHelp])
  expect(await help(markup, "<script>pr|int")).toEqual(["print", printHelp])
  for (const text of ["print|()", "print|", "pr|inter", "// pr|int", '"pr|int"', "/* pr|int */", "|"])
    expect(await help(script, text)).toBeUndefined()
})

test("a context may give the reference of any token", async () => {
  const module = scriptLanguage({ referenceFor: token => (token === "{" ? () => "A block" : undefined) })
  expect(await help(module, "a |{")).toEqual(["{", "A block"])
})

test("the look-up address is a web address or nothing", () => {
  expect(referenceUrl(stateOf(script, "a wo|rd"))).toBe("https://example.com/?q=word")
  expect(referenceUrl(stateOf(markup, "<script>word|</script>"))).toBe("https://example.com/?q=word")
  for (const state of [stateOf(script, "evil|"), stateOf(script, "a | b"), stateOf(markup, "word|")])
    expect(referenceUrl(state)).toBeUndefined()
})
