import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { jumped, labelsAt, optionsAt } from "../../../support/names.js"
import { language } from "./support.js"

test("the manual's example does what it says", () => {
  const manual = readFileSync(new URL("../../../../docs/names.md", import.meta.url), "utf8")
  const tiny = loadBflang(/```xml\n([^]*?)```/.exec(manual)[1], {
    onWarning: ({ message }) => expect.fail(message),
  })
  for (const text of [
    "let a = f(b, c), «d» = a; ‸d",
    "let a = f(b, c); ‸c",
    "‸f; fn «f»(a) {}",
    "fn f(a) {} ‸a",
  ])
    expect(jumped(tiny, text)).toBe(text)
})

const scoped = language(`
  <namespace name="plain" sigils="$"/>
  <namespace name="label" global="1" offers_uses="1" case_insens="1"/>
  <binding name="let" visible="after" again="shadows"/>
  <binding name="set" visible="after" again="reuses"/>
  <binding name="label" namespace="label"/>
  <scope name="block" block="brace" holds="let set"/>
  <scope name="class" body="brace" holds="let" hoists="1" members="label"/>
  <scope name="closed" body="brace" holds="set" hides="set"/>
  <scope name="let" delays="1"/>
  <words sets="let" starts_scope="let">let</words>
  <words sets="set">set</words>
  <words starts_scope="class">class</words>
  <words starts_scope="closed">def</words>
  <element pattern="@?\\w+" after="let" defines="let"/>
  <element pattern="\\w+" after="set" defines="set"/>
  <element><part pattern="\\w+" defines="label"/><part text=":"/></element>
  <element pattern="\\$\\w+(?=\\[)" sigil="@"/>
  <element pattern="\\$\\w*" sigil=""/>
  <element pattern="\\w+"/>
  <element text="&lt;">
    <context highlight="string">
      <element text=">" ends_context="1"/>
      <element pattern="\\w+" refers="label"/>
      <offer names="label" opens="always"/>
    </context>
  </element>
  <element text="!" sets="quiet"/>
  <offer after="quiet" opens="never"/>
  <element text=";" ends_scope="*"/>
  <element text="{" starts_block="brace"/>
  <element text="}" ends_block="brace"/>
  <snippet label="twice" detail="both">
    do {
        \${a}

            \${b}
    }
  </snippet>`)

test.each([
  "let «a»; let a = ‸a;",
  "let a; let «a» = 1; ‸a",
  "‸a; let a;",
  "class { ‸a; let «a»; }",
  "class { let «a»; } <‸a>",
  "set «a»; { set a; ‸a }",
  "set a; def { ‸a }",
  "let «a»; def { ‸a }",
  "set «a»; ‸$a",
  "let a; let «@a»; $‸a[0]",
  "let top; <‸top>; { «Top»: }",
])("%j", text => {
  expect(jumped(scoped, text)).toBe(text)
})

test.each([
  ["let top; to‸; let tour;", ["top"]],
  ["let top; $‸", ["$top"]],
  ["let @top; $t‸", ["$top"]],
  ["let @top; to‸", []],
  ["let top; tour: <town> <‸>", ["tour", "town"]],
  ["let top; !to‸", []],
])("%j offers %j", (text, labels) => {
  expect(labelsAt(scoped, text)).toEqual(labels)
})

const reaching = language(`
  <binding name="set" again="reuses"/>
  <binding name="own"/>
  <binding name="function" type="function"/>
  <binding name="outer" reaches="outer"/>
  <scope name="closed" block="brace" holds="set outer" hides="set"/>
  <scope name="open" block="paren" holds="own"/>
  <element><part text="=" /><part pattern="\\w+" defines="set"/></element>
  <element><part text="+"/><part pattern="\\w+" defines="own"/></element>
  <element><part text="*"/><part pattern="\\w+" defines="function"/></element>
  <element><part text="^"/><part pattern="\\w+" defines="outer"/></element>
  <element pattern="\\w+"/>
  <element text="{" starts_block="brace"/>
  <element text="}" ends_block="brace"/>
  <element text="(" starts_block="paren"/>
  <element text=")" ends_block="paren"/>`)

test.each([
  ["a name that reaches out is not hidden", "=«a» { ^a ‸a }"],
  ["the others still are", "=a =b { ^a ‸b }"],
  ["an assignment stays with its scope's own variable", "( +a =a ) ‸a"],
  ["the others pass on", "( +a =a =«b» ) ‸b"],
  ["a variable reuses no function", "*a { =«a» ‸a }"],
])("%s", (_, text) => {
  expect(jumped(reaching, text)).toBe(text)
})

test("on request the list opens where it would not by itself", () => {
  expect(labelsAt(scoped, "let top; !to‸", { explicit: true })).toEqual(["top"])
})

test("a snippet's indentation becomes tabs", () => {
  expect(optionsAt(scoped, "tw‸")[0].entry).toMatchObject({
    detail: "both",
    snippet: "do {\n\t${a}\n\n\t\t${b}\n}",
  })
})

test.each([
  ['<binding name="a"/><element text="x" defines="b"/>', 'No <binding> has the name "b"'],
  ['<scope name="a" hides="b"/>', 'No <binding> or <scope> has the name "b"'],
  ['<scope name="a" body="b"/>', 'No rule starts a block named "b"'],
  ['<scope name="a"/><scope name="a"/>', "Another <scope> has this name"],
  ['<binding name="a" again="twice"/>', "It should be one of: redefines, assigns, reuses, shadows"],
  ['<binding name="a"/><element text="x" defines="a a"/>', '"defines" takes one name'],
  ['<element text="x" refers="none"/>', "declares no <binding>, <scope> or <namespace>"],
  ['<snippet label="a"> </snippet>', "inserts nothing"],
])("%s is reported", (rules, message) => {
  expect(() => language(rules)).toThrow(message)
})
