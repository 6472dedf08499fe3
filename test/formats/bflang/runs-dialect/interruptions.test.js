import { expect, test } from "vitest"
import { bracketed, language } from "./support.js"

const x = String.raw

test("a context waits for the end of a continued line", () => {
  const module = language(x`<element pattern="\\\n" continues_line="1"/>
    <element text="!" next_line="1"><context highlight="string" ends="line"/></element>`)
  expect(bracketed(module, "! a \\\nb\nc\nd")).toBe("! a \\\nb\n[string c]\nd")
})

test("an embedded language, and one inside that, reads what a match stands for", () => {
  const inner = language(
    x`<element pattern="\d" sets="value"/><element text="/" after="value" highlight="operator"/>`,
    {
      name: "Inner",
    },
  )
  const middle = language("", { name: "Middle", root: `embed="inner"`, languages: () => inner })
  const outer = language(`<element text="?" stands_for="0"/><element text="!"/>`, {
    root: `embed="middle"`,
    languages: () => middle,
  })
  expect(bracketed(outer, "!/ ?/")).toBe("!/ ?[operator /]")
})
