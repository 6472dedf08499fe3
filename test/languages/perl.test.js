import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const { kindOf, outlineOf, foldsOf, offeredAt } = await questionsFor("perl")

test.each([
  ["$a{b} ‹/› 2 / 3", "operator"],
  ["$a{b} ‹/›2 + $c/3", "operator"],
  ["$a{b}‹/›$c/3", "operator"],
  ["do { 4 } ‹/› 2 / 3", "operator"],
  ["$a{b} ‹//› 'c/d'", "operator"],
  ["map { $_ } ‹/a'/g›", "string.special"],
  ["map({$_{a}}‹/ '/g›)", "string.special"],
  ["if ($a) { b } ‹/a'/› and c", "string.special"],
  ["if ($a) { b }\n# c\n‹/'/› and d", "string.special"],
  ["sub a'b { } ‹if› $c", "controlKeyword"],
  ["package a'b; ‹if› $c", "controlKeyword"],
  ["use A'B; ‹if› $c", "controlKeyword"],
  ["a'b(1); &c'd; A'B->e; ‹if› $c", "controlKeyword"],
  ["*a'b = %c'd'e ‹if› $c", "controlKeyword"],
  ["@a'b ‹if› $c", "controlKeyword"],
  ["print‹'a b'›", "string"],
  ["$a->y ‹/› 2 / 3", "operator"],
  ["chdir‹'a b'›;", "string"],
  ["defined‹'a b'›;", "string"],
  ["a'b($c, ',') ‹if› $d", "controlKeyword"],
  ["*a = ‹*]›;", "variableName.special"],
  ["$a eq‹'b'›", "string"],
  ["q'a' . s'b'c' ‹if› $c", "controlKeyword"],
  ["qw # a\n(') ‹if› $b", "controlKeyword"],
  ["$a++ ‹/› 2 / 3", "operator"],
  ["PI ‹/› 2 / 3", "operator"],
  ["$#{$a} ‹if› $b", "controlKeyword"],
  ["$' ‹if› $b", "controlKeyword"],
  ["$a->s(1) ‹if› $b", "controlKeyword"],
  ["-s $a ‹if› $b", "controlKeyword"],
  ["s,a,b,g ‹if› $b", "controlKeyword"],
  ["s(a) # b\n [c] ‹if› $d", "controlKeyword"],
  ["s/a/\\//g ‹if› $b", "controlKeyword"],
  ["q#a# ‹if› $b", "controlKeyword"],
  ["%s = (); ‹if› $b", "controlKeyword"],
  ["1<<A;\n‹if› $b", "controlKeyword"],
  ["$a <<B | $c[0]<<D;\n‹if› $e", "controlKeyword"],
  ["print $a <<B;\n‹if›\nB", "string"],
  ["printf($A::b <<C);\n‹if›\nC", "string"],
  ["print {$a} <<B;\n‹if›\nB", "string"],
  ["sub a :prototype‹($)› { }", "typeName"],
  ['print $a <<"";\nb\n\n‹if› $c', "controlKeyword"],
  ["sub a($;$) { ‹if› $b", "controlKeyword"],
  ["format A =\n@<< '\n.\n‹if› $b", "controlKeyword"],
])("%j is %s", (text, kind) => {
  expect(kindOf(text)).toBe(kind)
})

test("the outline nests definitions", () => {
  expect(outlineOf("sub a;\nsub b($) {\n}\nclass C {\n  method d { }\n}\n")).toEqual([
    "0 prototype a",
    "0 function b",
    "0 class C",
    "1 method d",
  ])
})

test("blocks fold", () => {
  expect(foldsOf("sub a {\n  print <<A;\n}\nA\n}\n")).toEqual(["1-5", "2-4"])
})

test.each([
  ["fore", "foreach"],
  ["my $total;\n$to", "$total"],
])("%j completes to %s", async (text, label) => {
  expect(offeredAt(text)).toContain(label)
})
