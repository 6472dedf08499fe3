import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { kindOf, outlineOf, foldsOf, offeredAt } = await questionsFor("python")

test.each([
  ["f'{a['k']}' ‹if› b", "controlKeyword"],
  ["f'{a\n‹if› b: c = {}", "controlKeyword"],
  ["'open\n‹if› b", "controlKeyword"],
  ["r'\\'' ‹if› b", "controlKeyword"],
  ["rf'\\{‹a›}'", "variableName"],
  ["f'\\N{‹DASH›}'", "escape"],
  ["f'{a:#x}' ‹if› b", "controlKeyword"],
  ["f'{a[1:‹b›]}'", "variableName"],
  ["x = '''a\n\"\"\"\n‹b›'''", "string"],
  ["‹match›(a)", "variableName.function"],
  ["‹match› = 1", "variableName.definition"],
  ["def f(a=(\n‹def› g(): pass", "definitionKeyword"],
  ["def f[T](‹a›): pass", "variableName.definition"],
  ["‹1_0.5e-3j›", "number"],
])("%j is %s", (text, kind) => {
  expect(kindOf(text)).toBe(kind)
})

test("the outline nests definitions", () => {
  expect(
    outlineOf("class A:\n  def f(self,\nb):\n    def g(): pass\n  def h(): pass\ndef i(): pass\n"),
  ).toEqual(["0 class A", "1 method f", "2 function g", "1 method h", "0 function i"])
})

test("blocks fold", () => {
  expect(foldsOf("if a:\n  b\n# c\n  d\nelse:\n  e\nf\n")).toEqual(["1-4", "5-6"])
})

test.each([
  ["whi", "while"],
  ["isins", "isinstance"],
  ["total = 1\nto", "total"],
])("%j completes to %s", async (text, label) => {
  expect(offeredAt(text)).toContain(label)
})
