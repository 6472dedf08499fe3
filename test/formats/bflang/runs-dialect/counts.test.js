import { expect, test } from "vitest"
import { expectEditedEqualsFresh } from "../../../support/edits.js"
import { bracketed, language } from "./support.js"

const x = String.raw

const counting = language(x`<element>
  <part text="#"/><part pattern="\d*" capture="count"/><part pattern=",\d*" capture="count"/>
  <context ends="unmatched">
    <element text="a" counts_down="1" highlight="string"/>
    <element text="b" counts_down="1 2" highlight="number"/>
    <element text="c" counts_down="3" highlight="atom"/>
  </context></element>`)

test.each([
  ["#2,0aaa", "#2,0[string aa]a"],
  ["#3,1abb", "#3,1[string a][number b]b"],
  ["#1,5ab", "#1,5[string a]b"],
  ["#,bb", "#,[number b]b"],
  ["#1,1c", "#1,1c"],
  [`#${"9".repeat(400)},0aa`, `#${"9".repeat(400)},0[string aa]`],
])("counts down in text %#", (text, expected) => {
  expect(bracketed(counting, text)).toBe(expected)
})

test("counts past 65,535", () => {
  expect(bracketed(counting, "#65537,0" + "a".repeat(65538)).slice(-3)).toBe("a]a")
})

test("counts alike after edits and afresh", () => {
  expectEditedEqualsFresh(counting, `#700,20${"a".repeat(690)}${"b".repeat(30)}\n`, {
    pieces: ["a", "b", "#9,9", "1"],
    runs: 6,
    size: 5000,
  })
})

test("refuses what it cannot count", () => {
  expect(() => language(`<element text="a" counts_down="0"/>`)).toThrow("numbers from 1 to 9")
  expect(() => language(`<element text="1" capture="count"><context/></element>`)).toThrow(
    "belongs on a <part>",
  )
})
