import { describe, expect, test } from "vitest"
import { describeTables, questionsFor } from "./questions.js"

const outlines = [
  [
    "interface A {\n  delete(b: T): void\n  for(c: T): T\n  return?(): T\n  import<U>(d: U): U, of<U>(): U }",
    "A >delete >for >return >import >of",
  ],
  [
    "class A { catch<T>(b: T) {} try<T>(c: T): T {} with(d: T): A {} static of(e) {} }",
    "A >catch >try >with >of",
  ],
  ["function f() { try {} catch (a: any) {} for (const b of (c)) {} return (d): T => {} }", "f"],
  ["interface A { b: T; readonly c?: T, 'd-e': T; 0: T; f : T }", "A >b >c >'d-e' >0 >f"],
  [
    "interface A {\n  b: string\n  c?: () => void\n  d: B<C>\n  e: T[]\n  f(): T\n  g: null\n}",
    "A >b >c >d >e >f >g",
  ],
  [
    "interface A { default: T; new: T; delete?: T; type: T; in: T; readonly: T }",
    "A >default >new >delete >type >in >readonly",
  ],
  ["interface A {\n  b: T\n  delete(c: T): void;\n  'd'?(): T\n}", "A >b >delete >'d'"],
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

describe.each(["typescript", "tsx"])("names in %s", async name => {
  const { expectJumps, expectOffers } = await questionsFor(name)
  test.each([
    "f = («a»: T) : U => ‸a",
    "function f(«a» : T, b) { ‸a }",
    "let a = 1, «b»: { c: T } = d; ‸b",
    "class A { constructor(private «b»: { c: T }) { ‸b } }",
    "interface A { «b»: { c: T } }\nd.‸b",
    "if (b) { «a»: { break ‸a } }",
    "class A { f?(«a»: T) { ‸a } }",
    "let a: B extends C ? D : E, «f»; ‸f",
  ])("%j", text => expectJumps(text))

  test.each([
    ["class A { pri‸", "private", ""],
    ["class A extends B { rea‸ }", "readonly", ""],
    ["class A {\n  b = 1\n  private sta‸ c() {}\n}", "static", ""],
    ["class A { wh‸ }", "", "while"],
  ])("completion in %j", expectOffers)
})

await describeTables("tsx", {
  kinds: [
    ...[
      "f = <A /* b */,>(c: A) => c",
      "f = <A // b\n  extends C>(d: A) => d",
      "let a: B<{ c: <D> (e: D) => D }>",
      "type A = new <B>(c: (d: (e: F<B>) => G) => G) => G",
      "interface A { <B>([c]: B): B; in<B>(c: B): B }",
      "class A { case<B>(c: B) {} }",
    ].map(text => [text + "\n‹return›", "controlKeyword"]),
    ["f = <‹p›>(a)</p>; g = () => 1", "tagName"],
    ["function f() { return<‹p›>(a)</p> }", "tagName"],
  ],
})

test("a modifier is offered in a class of JavaScript", async () => {
  const { expectOffers } = await questionsFor("javascript")
  expectOffers("class A { sta‸ }", "static")
})
