import { readFileSync } from "node:fs"
import { EditorState } from "@codemirror/state"
import { keymap } from "@codemirror/view"
import { describe, expect, test } from "vitest"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { run, show, stateOf } from "../state.js"

const read = file => readFileSync(new URL(`../../../languages/${file}`, import.meta.url))
const markdown = loadBflang(read("markdown.bflang2"), { include: read })

/** The text after a key that the language binds, or `null` if the key is left to the host. */
function press(key, marked, { module = markdown, ...settings } = {}) {
  const state = stateOf(module, marked, settings)
  for (const binding of state.facet(keymap).flat()) {
    const after = binding.key === key && run(binding.run, state)
    if (after) return show(after)
  }
  return null
}

describe("Enter", () => {
  test.each([
    ["- a|", "- a\n- |"],
    ["  *   a  |  b", "  *   a\n  *   |b"],
    ["- |a", "- \n- |a"],
    ["- a\n  b|", "- a\n  b\n- |"],
    ["- **a|**", "- **a\n- |**"],
    ["- a|\n\nb", "- a\n- |\n\nb"],
    ["- [x] a|", "- [x] a\n- [ ] |"],
    ["1. [ ] a|", "1. [ ] a\n2. [ ] |"],
    ["9) a|", "9) a\n10) |"],
    ["01. a|", "01. a\n02. |"],
    ["- a\n\t- b|", "- a\n\t- b\n\t- |"],
    ["- 1. a|", "- 1. a\n  2. |"],
    ["- a\n\n- b|", "- a\n\n- b\n\n- |"],
    ["1. a\n\n- b|", "1. a\n\n- b\n- |"],
    ["> a|", "> a\n> |"],
    [">> a\n>> b|", ">> a\n>> b\n>> |"],
    ["> - a|", "> - a\n> - |"],
    ["- > a|", "- > a\n  > |"],
    ["> ```\n>   a|\n> ```", "> ```\n>   a\n>   |\n> ```"],
    ["- a|\n\nb\n\n> c|", "- a\n- |\n\nb\n\n> c\n> |"],
  ])("continues %j", (marked, expected) => expect(press("Enter", marked)).toBe(expected))

  test.each([
    ["1. a|\n2. b\n   1. c\n3. d\n7. e", "1. a\n2. |\n3. b\n   1. c\n4. d\n7. e"],
    ["1. a|\n1. b", "1. a\n2. |\n1. b"],
    ["1. a|\n2) b", "1. a\n2. |\n2) b"],
    ["1. a\n   1. b|\n2. c", "1. a\n   1. b\n   2. |\n2. c"],
    ["> 1. a|\n\n> 2. b", "> 1. a\n> 2. |\n\n> 2. b"],
    ["1. a\n2. |\n3. b", "1. a\n|\n2. b"],
    ["1. a\n   - b\n   - |\n2. c", "1. a\n   - b\n2. |\n3. c"],
  ])("numbers anew in %j", (marked, expected) => expect(press("Enter", marked)).toBe(expected))

  test.each([
    ["- a\n- |", "- a\n|"],
    ["- [x] a\n- [ ] |", "- [x] a\n|"],
    ["- a\n  - b\n  - |", "- a\n  - b\n- |"],
    ["- a\n  - |", "- a\n- |"],
    ["- a\n\t* |\n- b", "- a\n- |\n- b"],
    ["1. a\n   1. |\n2. b", "1. a\n2. |\n3. b"],
    ["> - a\n>   - |", "> - a\n> - |"],
    ["> a\n> |", "> a\n|"],
    ["> > a\n> > |", "> > a\n> |"],
    ["> - a\n> - |", "> - a\n> |"],
    ["> - a\n> |", "> - a\n|"],
  ])("ends the empty line of %j", (marked, expected) => expect(press("Enter", marked)).toBe(expected))

  test.each([
    "a|",
    "|- a",
    "-| a",
    "- a\n\n|",
    "- a\nb|",
    "> a\nb|",
    "- a\n|",
    "```\n- a|\n```",
    "- ```\n  a|\n  ```",
    "- a\n\n      b|",
    "- a|\n\nb|",
  ])("is left to the host in %j", marked => expect(press("Enter", marked)).toBeNull())

  test("numbers a list that goes on far past the screen", () => {
    const items = count => Array.from({ length: count }, (_, i) => `${i + 1}. a`).join("\n")
    expect(press("Enter", items(1500).replace("a", "a|"))).toBe(items(1501).replace("2. a", "2. |"))
  })
})

describe("Backspace", () => {
  test.each([
    ["- |a", "|a"],
    ["- [ ] |a", "|a"],
    ["- a\n- |", "- a\n  |"],
    ["1. a\n2. |b\n3. c", "1. a\n   |b\n2. c"],
    ["- a\n  - |b", "- a\n  |b"],
    ["> |a", "|a"],
    ["> a\n> |", "> a\n|"],
    ["> > a\n> > |b", "> > a\n> |b"],
  ])("removes the marker in %j", (marked, expected) => expect(press("Backspace", marked)).toBe(expected))

  test.each(["- a|", "-| a", "- a\n  |b", "```\n- |a\n```"])("is left to the host in %j", marked =>
    expect(press("Backspace", marked)).toBeNull(),
  )
})

test("the switch and a read-only state turn both off", () => {
  for (const settings of [
    { config: { continueLists: false } },
    { extensions: EditorState.readOnly.of(true) },
  ])
    expect([press("Enter", "- a|", settings), press("Backspace", "- |a", settings)]).toEqual([null, null])
})

test("the markers are the language's own", () => {
  const module = loadBflang(`<bflang name="Notes" dialect="runs"><definition><context>
    <element pattern="^Step \\d+: " starts_block="step" block_marker="item">
      <context line_prefix="indentation" ends_block="step"/>
    </element>
  </context></definition></bflang>`)
  expect(press("Enter", "Step 1: a|\nStep 2: b", { module })).toBe("Step 1: a\nStep 2: |\nStep 3: b")
  expect(press("Enter", "- a|", { module })).toBeNull()
})
