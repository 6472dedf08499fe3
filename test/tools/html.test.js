import { HighlightStyle } from "@codemirror/language"
import { tagHighlighter, tags } from "@lezer/highlight"
import fc from "fast-check"
import { expect, test } from "vitest"
import { highlightToHtml, highlightToHtmlAsync } from "../../src/tools/html.js"
import { toyModule } from "../support/toy-module.js"

const toy = toyModule()

/** A language in which every character has the given kind. */
const allOf = kind => ({
  id: "all",
  name: "all",
  kinds: [{ name: "plain" }, kind],
  startState: 0,
  scan: scan => (scan.run(1, scan.limit), 0),
})

const entities = { amp: "&", lt: "<", gt: ">", quot: '"', "#39": "'" }
const textOf = html => html.replace(/<[^>]*>/g, "").replace(/&(#?\w+);/g, (_, name) => entities[name])

test("runs get classHighlighter's classes, and plain text gets no span", () => {
  expect(highlightToHtml(toy, 'fn a "<&>"')).toBe(
    '<span class="tok-keyword">fn</span> a <span class="tok-string">&quot;&lt;&amp;&gt;&quot;</span>',
  )
  expect(highlightToHtml(toy, "")).toBe("")
})

test("no span crosses a line break, and each break stays as it was", () => {
  const span = text => `<span class="tok-comment">${text}</span>`
  expect(highlightToHtml(toy, "/* a\r\n\nb\r*/")).toBe(`${span("/* a")}\r\n\n${span("b")}\r${span("*/")}`)
})

test("a run that spans many chunks is one span", () => {
  const comment = `/*${"x".repeat(200_000)}*/`
  expect(highlightToHtml(toy, comment)).toBe(`<span class="tok-comment">${comment}</span>`)
})

test("text inherits the styles of the blocks around it", () => {
  const styles = { "{": "strong", "(": "emphasis" }
  const marks = toy.marks.map(mark => (mark.role === "open" ? { ...mark, style: styles[mark.key] } : mark))
  const highlighter = tagHighlighter(
    ["strong", "emphasis", "string"].map(name => ({ tag: tags[name], class: name })),
  )
  expect(highlightToHtml({ ...toy, marks }, '{a (b "c")}{} d', { highlighter })).toBe(
    '<span class="strong">{a </span><span class="strong emphasis">(b </span>' +
      '<span class="strong emphasis string">&quot;c&quot;</span><span class="strong emphasis">)</span>' +
      '<span class="strong">}{}</span> d',
  )
})

test("given highlighters replace the default", () => {
  const own = tagHighlighter([{ tag: tags.keyword, class: "k" }])
  const theme = HighlightStyle.define([{ tag: tags.keyword, color: "red" }])
  expect(highlightToHtml(toy, 'fn a ""', { highlighter: own })).toBe(
    '<span class="k">fn</span> a &quot;&quot;',
  )
  expect(highlightToHtml(toy, "fn a", { highlighter: [own, theme] })).toBe(
    `<span class="k ${theme.style([tags.keyword])}">fn</span> a`,
  )
})

test("a language's own colour shows unless it is turned off, and run classes come on request", () => {
  const module = allOf({ name: "my.kind", color: "#123456" })
  expect(highlightToHtml(module, "a")).toBe('<span style="color: #123456">a</span>')
  expect(highlightToHtml(module, "a", { colors: false })).toBe("a")
  expect(highlightToHtml(module, "a", { colors: false, runClasses: true })).toBe(
    '<span class="cm-run-my-kind">a</span>',
  )
})

test("names, colours and classes cannot add markup or declarations", () => {
  const module = allOf({ name: '"><img src=x>', tag: "__proto__", color: "red; background: url(x)" })
  expect(highlightToHtml(module, "a", { runClasses: true, highlighter: { style: () => '"<' } })).toBe(
    '<span class="&quot;&lt; cm-run----img-src-x-">a</span>',
  )
})

test("a surrogate pair is never divided", () => {
  const halves = { ...allOf({ name: "k", tag: "keyword" }) }
  halves.scan = (scan, state) => (scan.run(state, scan.pos + 1), 1 - state)
  expect(highlightToHtml(halves, "😀a").isWellFormed()).toBe(true)
})

test("any text comes back when the tags are stripped", () => {
  const pieces = ["<", ">", "&", "&lt;", '"', "'", "/*", "*/", "fn x", "\r", "\n", "\0", "\ud800", "😀", "א"]
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 30 }).map(parts => parts.join(""))
  fc.assert(
    fc.property(texts, text => textOf(highlightToHtml(toy, text)) === text),
    { seed: 1, numRuns: 300 },
  )
})

test("the async form waits for what comes late", async () => {
  const late = () => {
    let ready = false
    const loading = Promise.resolve().then(() => (ready = true))
    const module = allOf({ name: "k", tag: "keyword" })
    module.scan = scan => (ready || scan.waitFor(loading), scan.run(Number(ready), scan.limit), 0)
    return module
  }
  expect(highlightToHtml(late(), "a")).toBe("a")
  expect(await highlightToHtmlAsync(late(), "a")).toBe('<span class="tok-keyword">a</span>')
})

test("a text that is no string is refused", () => {
  expect(() => highlightToHtml(toy, new Uint8Array(1))).toThrow("must be a string")
})

test.each(["\n", "\r\n"])("a leading %j is kept away from the <pre>, which would drop it", lineBreak => {
  expect(highlightToHtml(toy, `${lineBreak}a`)).toBe(`<span></span>${lineBreak}a`)
})
