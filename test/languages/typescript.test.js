import { describe, expect, test } from "vitest"
import { questionsFor } from "./questions.js"

const outlines = [
  ["interface A { b: T; readonly c?: T, 'd-e': T; 0: T; f : T }", "A >b >c >'d-e' >0 >f"],
  [
    "interface A {\n  b: string\n  c?: () => void\n  d: B<C>\n  e: T[]\n  f(): T\n  g: null\n}",
    "A >b >c >d >e >f >g",
  ],
  [
    "interface A { default: T; new: T; delete?: T; type: T; in: T; readonly: T }",
    "A >default >new >delete >type >in >readonly",
  ],
  ["interface A {\n  b: T\n  delete(c: T): void;\n}", "A >b >delete"],
  ["interface A { b: { c: T; d(): T; 'e': T }; f: B<{ g: T }>; h: T }", "A >b >f >h"],
  ["interface A { b: (c: T, d?: T) => T; e: [f: T, g: T]; [h: string]: T; i(j: T): { k: T } }", "A >b >e >i"],
  ["interface A<T extends { b: U } = { c: U }> extends B<T, { d: U }> { e: T; f(): T }", "A >e >f"],
  ["interface A<T> { b: T extends U ? V : W; c: T }", "A >b >c"],
  [
    "function f(a: T, b: T): { c: T } { g: for (;;) switch (a) { case b: default: }; function h() {} }",
    "f >h",
  ],
  ["const a = { b: 1, 'c': 2, d() {} }", "d"],
  ["type A = { b: T; c(): T }\nenum D { E = 1 }", "A D"],
  ["abstract class A<T = {}> { b: T; c = () => {}; abstract d(): T }", "A >c >d"],
  [
    "declare module 'a' { interface B { c: T } }\ndeclare module 'd'\ndeclare global { interface E {} }",
    "'a' >B >>c 'd' global >E",
  ],
]

describe.each([
  ["typescript", code => code],
  ["tsx", code => code],
  ["vue", code => `<script lang="ts">\n${code}\n</script>`],
])("the outline of %s", async (name, wrap) => {
  const { namesInOutline } = await questionsFor(name)
  test.each(outlines)("%j", (code, names) => expect(namesInOutline(wrap(code)).join(" ")).toBe(names))
})
