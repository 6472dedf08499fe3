import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { kindOf, outlineOf, foldsOf, offeredAt } = await questionsFor("ruby")

test.each([
  ["a ‹/› b / c", "operator"],
  ["puts ‹/a'/›", "string.special"],
  ["a.split(‹/=/›)", "string.special"],
  ["def a(b) ‹/'/› end", "string.special"],
  ["undef ‹/›; a = '/'", "operator"],
  ["a = ‹/b\\\n'/›", "string.special+escape"],
  ["a ‹%› (b)", "operator"],
  ["a ‹?› b : c", "operator"],
  ["a ‹<<› b", "operator"],
  ["class ‹<<›self", "operator"],
  ["‹%i[a b]›", "atom"],
  ["%q(a (b) #{c}) ‹if› d", "controlKeyword"],
  ['"#{a { "}" }\n}" ‹if› b', "controlKeyword"],
  ["a = <<END\n END\n‹if›\nEND", "string"],
  ["a = <<-'A B'\n A B\n‹if› c", "controlKeyword"],
  ["$' ‹if› a", "controlKeyword"],
  ["a = /\n‹if› b", "controlKeyword"],
  ["a.\n  ‹class›", "propertyName.function"],
])("%j is %s", (text, kind) => {
  expect(kindOf(text)).toBe(kind)
})

test("the outline nests definitions", () => {
  expect(
    outlineOf(
      "class A::B\n  def a=(b) end\n  def c(d) = d\n  def e\n    x = if f then 1 end\n    while g do h end\n    i if j\n  end\n  def k?; end\nend\ndef l; end\n",
    ),
  ).toEqual(["0 class B", "1 method a=", "1 method c", "1 method e", "1 method k?", "0 method l"])
})

test("blocks fold", () => {
  expect(foldsOf("a <<~A do |b|\n  c\nA\n  d unless e\nend\n")).toEqual(["1-5"])
})

test.each([
  ["uns = 1\nun", "unless"],
  ["a.each_w", "each_with_index"],
])("%j completes to %s", async (text, label) => {
  expect(offeredAt(text)).toContain(label)
})
