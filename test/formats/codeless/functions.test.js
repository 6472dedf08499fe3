import fs from "node:fs"
import { describe, expect, test } from "vitest"
import { identifiers, outline } from "../../../src/index.js"
import { stateWith } from "../../support/edits.js"
import { cPatterns, cTokens, entries, insides, load, toy } from "./support.js"

const extents = (module, text) =>
  [...outline(stateWith(module, text))].map(entry => text.slice(entry.from, entry.to))

describe("by pattern", () => {
  const module = toy(cPatterns)
  const text = '// fn no() {}\nfn one(a) {\n  fn inner() { "}" }\n}\n"fn no() {}" fn two() {}\n'

  test("lists functions outside skipped text, without nesting", () => {
    expect(entries(module, text)).toEqual(["function one", "function two"])
    expect(extents(module, text)).toEqual(['fn one(a) {\n  fn inner() { "}" }\n}', "fn two() {}"])
    expect([...identifiers(stateWith(module, text))].map(({ from, to }) => text.slice(from, to))).toEqual([
      "one",
      "two",
    ])
  })

  test("folds from the end of the first line", () => {
    expect(insides(module, text)).toEqual(['\n  fn inner() { "}" }\n}'])
  })

  test("folds inner blocks too where there are block tokens", () => {
    expect(insides(toy({ ...cTokens, ...cPatterns }), text)).toContain(' "}" ')
  })

  test("needs BBLMScansFunctions", () => {
    expect(entries(toy(cPatterns, { BBLMScansFunctions: false }), text)).toEqual([])
  })

  test.each([
    ["^LAYER \\w+", "LAYER a", "LAYER a"],
    ["(?P<function_name>\\w+) = (?P<function>\\{.*\\})", "f = {x}", "f"],
    ["(?P<function_name>)\\[(?P<function>[^]]*)\\]", "[ first\nsecond]", "first"],
    ["(?<=(?P<function_name>a))b", "ab", "b"],
  ])("names an entry for %s", (pattern, source, name) => {
    expect(entries(toy({ "Function Pattern": pattern }), source)).toEqual(["function " + name])
  })

  test("can call comments and strings that tokens define, and the default number", () => {
    const features = {
      ...cTokens,
      "Function Pattern": "def (?P<function_name>\\w+)(?: (?P>number))?",
      "Skip Pattern": cPatterns["Skip Pattern"],
    }
    expect(extents(toy(features), '/* def a */ "\\" def b" def c 1.5')).toEqual(["def c 1.5"])
  })
})

describe("by tokens", () => {
  const module = toy({ ...cTokens, "Prefix for Functions": "fn", "Prefix for Procedures": "proc" })

  test("finds functions, prototypes and nesting outside comments and strings", () => {
    const text =
      'fn a(x: (i32)) -> T {\n  proc b {} "fn no() {" }\n// fn no() {}\nfn c(/* ) */);\nfnord() {} fn (x) {}'
    expect(entries(module, text)).toEqual(["function a", " function b", "prototype c"])
    expect(extents(module, text).at(-1)).toBe("fn c(/* ) */);")
  })

  test("a block among the parameters is not the body", () => {
    const text = "fn a(x = {1}) {2} rest"
    expect(extents(module, text)).toEqual(["fn a(x = {1}) {2}"])
    expect(insides(module, text).sort()).toEqual(["1", "2"])
  })

  test("a function without a body does not take a later block", () => {
    expect(extents(module, "fn a(x) = x\n\nclass B {}\nfn c(\nfn d() {}")).toEqual([
      "fn a(x)",
      "fn c",
      "fn d() {}",
    ])
  })

  test("without a prefix, a name, parameters and a block make a function", () => {
    const text = "int a(int);\nint b(x) const\n{\n  if (x) { c(d(1)); }\n  guard (y) {}\n  e(1)\n  else {}\n}"
    expect(entries(toy(cTokens, { BBLMKeywordList: ["guard"] }), text)).toEqual(["prototype a", "function b"])
  })

  test("words as tokens match whole, in any case, and a terminator may come before the body", () => {
    const pascal = toy(
      {
        ...cTokens,
        "Prefix for Procedures": "PROCEDURE",
        "Open Statement Blocks": "BEGIN",
        "Close Statement Blocks": "END",
      },
      { BBLMIsCaseSensitive: false },
    )
    const text = "procedure A(x);\nPROCEDURE B(x);\n\nVAR y;\nbegin send; ending End procedure\nC"
    expect(entries(pascal, text)).toEqual(["prototype A", "function B"])
    expect(insides(pascal, text)).toEqual([" send; ending "])
  })

  test("a prefix may be punctuation, in a language without blocks", () => {
    const forth = toy({ "Identifier and Keyword Character Class": "!-~", "Prefix for Functions": ": " })
    expect(entries(forth, ": 2dup+ a: b ;\n: c ;")).toEqual(["function 2dup+", "function c"])
  })

  test("blocks fold with no function scan", () => {
    const blocksOnly = toy({ ...cTokens, "Prefix for Functions": "fn" }, { BBLMScansFunctions: false })
    expect([entries(blocksOnly, "fn a() {\n'{'}"), insides(blocksOnly, "fn a() {\n'{'}")]).toEqual([
      [],
      ["\n'{'"],
    ])
  })
})

test("the demo's example loads without warnings and outlines its sample", () => {
  const read = name => fs.readFileSync(new URL("../../../demo/examples/" + name, import.meta.url), "utf8")
  const { module, warnings } = load(read("zig.plist"))
  expect(entries(module, read("zig.sample.zig"))).toEqual([
    "prototype getpid",
    "function Ring",
    " function push",
    " function pop",
    "function square",
    "function main",
  ])
  expect(warnings).toEqual([])
})
