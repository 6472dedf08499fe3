import fc from "fast-check"
import { expect, test } from "vitest"
import { parseMarkup } from "../../../../src/formats/bflang/pango.js"

const print = nodes =>
  nodes
    .map(node =>
      typeof node == "string"
        ? node
        : `${[node.tag, node.href ?? node.color].filter(Boolean).join(":")}(${print(node.children)})`,
    )
    .join("")
const textOf = nodes => nodes.map(node => (typeof node == "string" ? node : textOf(node.children))).join("")
const depthOf = nodes => Math.max(0, ...nodes.map(node => (node.children ? 1 + depthOf(node.children) : 0)))
const elementsOf = nodes => nodes.flatMap(node => (node.children ? [node, ...elementsOf(node.children)] : []))

test.each([
  ["<b>bold <i>both</i></b>\n  plain", "b(bold i(both))\n  plain"],
  ["&lt;b&gt; &amp;lt; &#65;&#x1F600; &#0; &#9999999; &nbsp;", "<b> &lt; A😀 &#0; &#9999999; &nbsp;"],
  ['<span stretch="x" color="blue">a</span><span foreground=\'#f00\'>b</span>', "span:blue(a)span:#f00(b)"],
  ['<span color="red;background:url(x)">a</span>', "span(a)"],
  ['<a href="https://example.com/?a=1&amp;b=2">x</a>', "a:https://example.com/?a=1&b=2(x)"],
  ['<a href="javascript:alert(1)">x</a><a href="//example.com">y</a><a>z</a>', "span(x)span(y)span(z)"],
  ['<a href="&#106;avascript:alert(1)//https://example.com">x</a>', "span(x)"],
  ['<b onclick="alert(1)">x</b>', "b(x)"],
  ["<script>x</script> <img src=x> <stdio.h> a < b", "<script>x</script> <img src=x> <stdio.h> a < b"],
  ["<constructor>x</__proto__>", "<constructor>x</__proto__>"],
  ["<h3>Title</h3><b><i>crossed</b></i> <u/>rest <s>open", "b(Title)b(i(crossed)) rest s(open)"],
])("%s", (markup, expected) => {
  expect(print(parseMarkup(markup))).toBe(expected)
})

test("depth and length are bounded", () => {
  const deep = parseMarkup("<b>".repeat(10_000) + "text")
  expect([depthOf(deep), textOf(deep)]).toEqual([32, "text"])
  expect(textOf(parseMarkup("<a ".repeat(1e6)))).toHaveLength(50_000)
})

test("any input gives allowed elements only", () => {
  const piece = fc.oneof(
    fc.string({ unit: "binary", maxLength: 3 }),
    fc.constantFrom(..."< > </ /> = \" ' & ; &# &#x &lt; a b span script img http:// javascript:".split(" ")),
    fc.constantFrom(" ", "<b>", "</b>", "</a>", '">', '<a href="', '<a href="https://x', '<span color="'),
  )
  const property = fc.property(fc.array(piece, { maxLength: 40 }), pieces => {
    for (const { tag, href = "http://x", color = "red" } of elementsOf(parseMarkup(pieces.join("")))) {
      expect(["a", "b", "i", "s", "u", "span"]).toContain(tag)
      expect(href).toMatch(/^https?:\/\//)
      expect(color).toMatch(/^#?\w+$/)
    }
  })
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 2000),
  })
})

test("escaped text comes back as it was", () => {
  const escape = text => text.replace(/[<>&]/g, character => `&#${character.charCodeAt(0)};`)
  const property = fc.property(fc.string(), text => textOf(parseMarkup(`<i>${escape(text)}</i>`)) == text)
  fc.assert(property, { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 500 })
})
