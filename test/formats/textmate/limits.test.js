import { expect, onTestFinished, test, vi } from "vitest"
import { loadTextMate, scopesOf } from "../../../src/formats/textmate/index.js"
import { Matcher } from "../../../src/formats/textmate/patterns/matcher.js"
import { scanStats, scanText } from "../../../src/index.js"
import { snapshot, stateWith } from "../../support/edits.js"
import { bracketed, grammarOf, toy, toyText } from "./support.js"

const digit = { match: "\\d", name: "constant.numeric" }

function load(patterns, rest) {
  const warnings = []
  const module = loadTextMate(grammarOf(patterns, rest), {
    onWarning: ({ message }) => warnings.push(message),
  })
  return { module, warnings }
}

/** The steps that one line is charged. */
function stepsFor(module, line) {
  const { allowance } = module.tokenizer.search
  allowance.startLine(line.length + 1, 0)
  const granted = allowance.left
  Array.from(scopesOf(module, line))
  return granted - allowance.left
}

test.each([
  ["spaces", "\\s*x", " "],
  ["letters", "\\w+\\s*\\(", "a"],
  ["letters in pairs", "(?:aa)*b", "a"],
  ["words before a look-ahead", "\\w+(?=.*=>)", "ab "],
  ["wide letters", "\\w+!", "𝒳é"],
])("the work on a long line of %s is linear", (_, match, piece) => {
  const { module, warnings } = load([{ match, name: "keyword" }, digit])
  const [short, long] = [1500, 6000].map(count => stepsFor(module, piece.repeat(count) + "1"))
  expect(short).toBeGreaterThan(1500)
  expect(long / short).toBeLessThan(4.2)
  expect(scanText(module, piece.repeat(6000) + "1").at(-1).kind).toBe("number")
  expect(warnings).toEqual([])
})

test("a line costs the same whatever was scanned before", () => {
  const module = loadTextMate(toy)
  const line = toyText.replaceAll("\n", " ").replace("//", "")
  expect(stepsFor(module, line)).toBe(stepsFor(module, line))
})

test("a runaway pattern is named, costs little on each line, and leaves the other rules working", () => {
  const { module, warnings } = load([{ match: "(a+)+\\1(?<=xa)", name: "keyword.runaway" }, digit])
  let steps = 0
  const { match } = Matcher.prototype
  const spy = vi.spyOn(Matcher.prototype, "match").mockImplementation(function (...args) {
    const result = match.apply(this, args)
    steps += this.steps
    return result
  })
  onTestFinished(() => spy.mockRestore())
  const text = ("a".repeat(40) + " 1\n").repeat(300)
  expect(scanText(module, text).filter(run => run.kind === "number")).toHaveLength(300)
  expect(steps).toBeGreaterThan(1e6)
  expect(steps).toBeLessThan(2e6 + 1500 * text.length)
  expect(warnings).toEqual([
    expect.stringMatching(/"match" of the rule patterns\[0\] \(keyword.runaway\).* too many steps/),
  ])
})

test("a pattern with millions of states fills the table only to its cap", () => {
  const { module } = load([{ match: "^[ab]*a[ab]{15}[ab]{8}c", name: "keyword" }])
  let seed = 1
  const line = () =>
    Array.from({ length: 100 }, () => "ab"[((seed = (seed * 48271) % 2147483647) >> 8) & 1]).join("")
  const last = "a" + "b".repeat(23) + "c"
  expect(scanText(module, Array.from({ length: 500 }, line).join("\n") + "\n" + last).at(-1).kind).toBe(
    "keyword",
  )
  const { search } = module.tokenizer
  expect(search.tableNumber).toBeGreaterThan(0)
  expect(search.table.states.length).toBeLessThan(25_000)
})

test("one long line cannot swell the table either", () => {
  const { module, warnings } = load([{ match: "[ab]{3}[ab]*a[ab]{15}[ab]{15}c", name: "keyword" }])
  let seed = 1
  scanText(
    module,
    Array.from({ length: 20_000 }, () => "ab"[((seed = (seed * 48271) % 2147483647) >> 8) & 1]).join(""),
  )
  expect(module.tokenizer.search.table.states.length).toBeLessThan(32_000)
  expect(warnings).toEqual([expect.stringContaining("too many steps on some line")])
})

test("a line that spends its steps is cut short, with a warning", () => {
  const rules = Array.from({ length: 400 }, (_, i) => ({ match: `(?<=${i}a)a`, name: "keyword" }))
  const { module, warnings } = load([...rules, digit])
  expect(bracketed(module, "a".repeat(2000) + " 1\n2")).toBe("a".repeat(2000) + " 1\n[number 2]")
  expect(warnings).toEqual([expect.stringContaining("too many steps on some line")])
})

test("a line of over 20,000 characters is left plain, and an edit in it reads little", () => {
  const module = loadTextMate(toy)
  expect(scanText(module, "1".padEnd(20_000))[0].kind).toBe("number")
  expect(bracketed(module, "1".padEnd(20_001) + "\n2").trim()).toMatch(/^1 +\n\[number 2\]$/)
  let state = stateWith(module, "1 ".repeat(200_000))
  snapshot(state)
  state = state.update({ changes: { from: 300_000, insert: "x" } }).state
  snapshot(state)
  expect(scanStats(state).scanned).toBeGreaterThan(0)
  expect(scanStats(state).scanned).toBeLessThan(4096)
})

test("rules nest 1,000 deep", () => {
  const { module } = load([{ begin: "\\(", end: "\\)", name: "p", patterns: [{ include: "$self" }] }])
  expect([...scopesOf(module, "(".repeat(5000))].at(-1).scopes).toHaveLength(1001)
})

test("scopes and ends that are made of the text do not pile up", () => {
  const { module } = load([{ begin: "<(\\w+)", end: "\\1>", name: "string.$1" }])
  const text = Array.from({ length: 26_000 }, (_, i) => `<t${i % 300} t${i % 300}> `).join("\n")
  expect(scanText(module, text).filter(run => run.kind === "string")).toHaveLength(26_000)
  const [variants] = [...module.tokenizer.interiors.known.values()].filter(known => known.byText)
  expect(variants.byText.size).toBeLessThanOrEqual(200)

  const named = load([{ match: "\\w+", name: "string.$0" }]).module
  scanText(named, Array.from({ length: 60_000 }, (_, i) => i).join("\n"))
  expect(named.tokenizer.rootFrame.contentScopes.inner.size).toBeLessThan(30_000)
  expect(named.kinds).toHaveLength(2)
})

const chain = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [i, { include: `#${i + 1}` }]))

test.each([
  [
    "a faulty pattern",
    { match: "(a", name: "bad" },
    {},
    /"match" of the rule patterns\[0\] \(bad\) in source.t is faulty.*Unclosed group/,
  ],
  ["an unknown property", { match: "\\p{Elvish}" }, {}, /\\p\{Elvish\} is unknown/],
  ["a reference to no group", { match: "a\\3" }, {}, /no group 3/],
  ["groups that nest without end", { match: "(".repeat(50_000) + ")".repeat(50_000) }, {}, /nest/],
  ["a huge count", { match: "(?:(?:a?b?){900}){900}a" }, {}, /too large/],
  ["a pattern that calls itself at once", { match: "(\\g<1>)a" }, {}, /too many steps/],
  [
    "a cycle of groups",
    { include: "#a" },
    { a: { patterns: [{ include: "#b" }] }, b: { include: "#a" } },
    /rule repository.a in source.t includes itself/,
  ],
  ["a long chain of includes", { include: "#0" }, chain, /400 includes deep/],
  [
    "a capture that scans itself for ever",
    { match: "a", captures: { 0: { patterns: [{ include: "$self" }] } } },
    {},
    /50 times over/,
  ],
])("%s is a warning", (_, rule, repository, message) => {
  const { module, warnings } = load([rule, digit], { repository })
  expect(bracketed(module, "a 1\na 2")).toBe("a [number 1]\na [number 2]")
  expect(warnings).toEqual([expect.stringMatching(message)])
})

test("a runaway pattern of a configuration is stopped", () => {
  const { layout } = loadTextMate(toy, {
    configuration: { indentationRules: { increaseIndentPattern: "(a+)+$" } },
  })
  expect(layout.patterns.increaseIndentPattern.test("b a")).toBe(true)
  expect(layout.patterns.increaseIndentPattern.test("a".repeat(100) + "!")).toBe(false)
})
