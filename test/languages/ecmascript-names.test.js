import javascript from "codemirror-syntax-runs/languages/javascript"
import tsx from "codemirror-syntax-runs/languages/tsx"
import typescript from "codemirror-syntax-runs/languages/typescript"
import { describe, expect, test } from "vitest"
import { scanText } from "../../src/index.js"
import { jumped, labelsAt, optionsAt } from "../support/names.js"

describe.each([javascript, typescript, tsx])("$name", language => {
  test.each([
    "let a = f(1, [2]), «b» = 2; ‸b",
    "let a = f(x, b); ‸b",
    "let a = 1\nx, b\n‸b",
    "const {a, b: [, «c» = d], ...e} = x; ‸c",
    "const {a = d} = x; ‸d",
    "const {key: b} = x; ‸key",
    "const {a, [k]: b} = x; ‸k",
    "let «x»; function f(x) {} ‸x",
    "let «x»; { let x } ‸x",
    "function f() { ‸x; if (a) { var «x» } }",
    "function f() { ‸g() } function h() { const g = 1 } function «g»() {}",
    "let «f»; x = function f() {}; ‸f",
    "x = function «f»() { ‸f() }",
    "xs.map(«x» =>\n  ‸x)",
    "let «x»; f(x => x, ‸x)",
    "let «x»; g = x => x\n‸x",
    "f = («a», {b}) => c => d ? {e} : ‸a",
    "f = async (a = g(1), ...«b») => { ‸b }",
    "let «i»; for (let i = 0; ; ) {} ‸i",
    "for (const «x» of y)\n  if (a)\n    f(‸x)",
    "let «x»; for (const x of y) f(x); ‸x",
    "let «e»; try {} catch (e) {} ‸e",
    "try {} catch ({«message»}) { ‸message }",
    "import a, {b as «c»} from 'm'; ‸c",
    "import {b as c} from 'm'; ‸b",
    "import * as «all» from 'm'; ‸all",
    "x = { 'a b'(«c») { ‸c } }",
    "x = { [Symbol.iterator](«c») { ‸c } }",
    "let «a»; `${[1].map(b => b)} ${‸a}`",
    "let a; x = { «‸a»: 1 }",
    "let a; // ‸a",
    "let a; x.‸a",
    "class A { size = 1 } class B { f() { this.‸size } «size»() {} }",
    "class A { constructor() { this.«n» = 0 } f() { this.n = 1; this.‸n } }",
    "class A { «#n»; f() { this.‸#n } }",
    "class A { f() {} g() { ‸f() } }",
    "let «a»; switch (b) { case ‸a: for (;;); }",
    "«a»: { f(); break ‸a }",
    "f(); «a»: { break ‸a }",
    "function f() { «a»: { if (b) break ‸a } }",
    "function f() { g()\n  «a»: if (b) { break ‸a } }",
    "let «a»; f = c ? a => 1 : ‸a",
    "let «a»; f = c ? (a) => g(a) : ‸a",
    "f = «a» => c ? 1 : ‸a",
    "f = «a» => c ? b => 1 : d ? 2 : ‸a",
    "let a = b? c : d; ‸d",
    "let a = b?c : d; ‸d",
    "let a = b ? c : d, «e» = 1; ‸e",
    "let «a»; f = c\n  ? a => 1\n  : ‸a",
    "«outer»: for (;;) { break ‸outer }",
    "f(); «outer»: for (;;) { let outer; break ‸outer }",
  ])("%j", text => {
    expect(jumped(language, text)).toBe(text)
  })

  test.each([
    ["function f(secret) {} let sea; function g(second) { se‸ }", ["second", "sea"]],
    ["class A { total() {} } class B { top = 1; f() { x.tour; this.to‸ } }", ["top", "total", "tour"]],
  ])("%j ranks %j first", (text, labels) => {
    expect(labelsAt(language, text).slice(0, labels.length)).toEqual(labels)
    expect(labelsAt(language, text)).not.toContain("secret")
  })

  test.each([
    "let while1; a.wh‸",
    "let total; let to‸",
    "let total; function f(a, to‸) {}",
    "x = /wh‸/",
    "x = /a|wh‸\nf()",
    "1.‸",
  ])("%j opens no list", text => {
    expect(labelsAt(language, text)).toEqual([])
  })

  test("a dot opens the list of members", () => {
    expect(labelsAt(language, "let a = {size: 1}; a.‸")[0]).toBe("size")
  })

  test("snippets come after their keywords, and can be turned off", () => {
    const details = config => optionsAt(language, "tr‸", { config }).filter(({ label }) => label === "try")
    expect(details().map(option => option.detail)).toEqual([undefined, "catch"])
    expect(details({ snippets: false })).toHaveLength(1)
  })
})

describe.each([typescript, tsx])("types in $name", language => {
  test("the name of a new alias opens no list", () => expect(labelsAt(language, "type wh‸")).toEqual([]))

  test.each([
    "function f<A, «B» extends Map<A, A>>(a: A): ‸B {}",
    "type «T» = 1; function f<T>() {} let a: ‸T",
    "function f(a: Map<A, B>, b) { ‸B }",
    "function f({a}: {a: A, c: C}, «b»: B) { ‸b }",
    "function f(«a»: A): {b: B} { ‸a }",
    "function f(«a»: A): (b: B) => C { ‸a }",
    "let a: Map<A, B<C>>, «b»; ‸b",
    "type «R» = 1; f = (a): ‸R => a",
    "f = <«T»,>(a: ‸T) => a",
    "interface I {\n  (): void\n  <«T»>(a: ‸T): T\n}",
    "interface I {\n  a(): void\n  «b»: B\n}\nx.‸b",
    "class A<«T»> extends B<T> implements C, D { a: ‸T }",
    "class A { constructor(private «a»: A) {} f() { this.‸a } }",
    "type A<T> = T extends B<infer «U»> ? ‸U : never",
    "type A = { [«K» in B]: C[‸K] }",
    "enum E { «A», B = ‸A }",
    "enum E { A, «B» } E.‸B",
    "enum E { A } ‸A",
    "namespace N { export const «a» = 1 } N.‸a",
    "switch (a) { case 1: const «b» = 1; ‸b }",
    "try {} catch («e»: any) { ‸e }",
  ])("%j", text => {
    expect(jumped(language, text)).toBe(text)
  })
})

test.each([
  "import «A» from 'a'; <‸A b={1}/>",
  "let b; <A ‸b={1}/>",
  "let b; <A>‸b</A>",
  "xs.map(«x» => <A b={x} c={‸x}/>)",
])("in JSX, %j", text => {
  expect(jumped(javascript, text)).toBe(text)
})

test.each([
  ["f = <A = number,>(v: A) => v", false],
  ["f = <const A,>(v: A) => v", false],
  ["f = <\n  A,\n>(v: A) => v", false],
  ["type F = <A>(v: A) => A", false],
  ["type F = <A>() => A", false],
  ["type F = new <A>(v: A) => A", false],
  ["interface F { <A>(v: A): A }", false],
  ["interface F { <t>(v: t): t }", false],
  ["x = <A>(optional)</A>", true],
  ["x = <A extends />", true],
  ["x = <b>(see: below)</b>", true],
])("in TSX, whether %j starts a tag is %s", (text, isTag) => {
  expect(scanText(tsx, text).some(run => run.kind === "tagName")).toBe(isTag)
})
