import vm from "node:vm"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { FORMAT_VERSION, packedLanguage, packedTable } from "../../../src/formats/bflang/compiled.js"
import { readDefinition } from "../../../src/formats/bflang/definition.js"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { pack } from "../../../src/formats/bflang/packed.js"
import { LanguageError, scanText } from "../../../src/index.js"
import { SEQUENCE } from "../../../src/match/dfa/code.js"
import { PatternParser } from "../../../src/match/dfa/parse.js"
import { CodeReader } from "../../../src/match/dfa/regex.js"
import { language, bracketed, source } from "../../formats/bflang/runs-dialect/support.js"

const runs = Number(process.env.FUZZ_RUNS ?? 250)
const seed = Number(process.env.FUZZ_SEED ?? 1)
const escapeXml = text => text.replace(/[&<"]/g, char => `&#${char.charCodeAt(0)};`)

const sets = [
  "a",
  "b",
  "B",
  " ",
  "\\n",
  "é",
  "😀",
  ".",
  "[ab]",
  "[^a]",
  "[^]",
  "[a-é]",
  "\\d",
  "\\s",
  "\\S",
  "\\p{Lu}",
  "[^\\p{L}1]",
]
const set = fc.constantFrom(...sets)
const look = fc.tuple(fc.constantFrom("=", "!", "<=", "<!"), set).map(([sign, set]) => `(?${sign}${set})`)
const { pattern } = fc.letrec(tie => ({
  atom: fc.oneof(
    { maxDepth: 1, depthIdentifier: "atom" },
    { arbitrary: set, weight: 4 },
    { arbitrary: tie("pattern").map(inner => `(${inner})`), weight: 1 },
  ),
  repeated: fc
    .tuple(tie("atom"), fc.constantFrom("", "", "", "?", "*", "+", "{2}", "{0,2}", "{2,}"))
    .map(pair => pair.join("")),
  item: fc.oneof(
    { arbitrary: tie("repeated"), weight: 6 },
    { arbitrary: fc.oneof(look, fc.constantFrom("^", "$")), weight: 1 },
  ),
  pattern: fc
    .array(fc.array(tie("item"), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map(options => options.map(items => items.join("")).join("|")),
}))

const kinds = ["keyword", "name", "number", "string"]
const flag = fc.constantFrom(undefined, undefined, "one", "two")
const rule = fc.record({
  first: set,
  rest: fc.option(pattern, { nil: "", freq: 3 }),
  trailing: fc.array(fc.tuple(fc.constantFrom("=", "!"), pattern), { maxLength: 2 }),
  sets: fc.oneof(flag, fc.constant("keep")),
  not_after: flag,
  ignoreCase: fc.boolean(),
})
const text = fc
  .array(fc.constantFrom(..."aaabbAB1  \né😀"), { maxLength: 9, size: "max" })
  .map(chars => chars.join(""))

const patternOf = ({ first, rest, trailing }) =>
  `${first}(${rest})${trailing.map(([sign, inner]) => `(?${sign}a?(${inner}))`).join("")}`
// RegExp folds the case of categories too, and we do not.
const ignoresCase = rule => rule.ignoreCase && !/\\p|a-é/.test(patternOf(rule))

function definitionOf(rules) {
  const elements = rules.map((rule, i) => {
    const attributes = {
      pattern: patternOf(rule),
      highlight: kinds[i],
      sets: rule.sets,
      not_after: rule.not_after,
      case_insens: +ignoresCase(rule),
    }
    const given = Object.entries(attributes).filter(([, value]) => value !== undefined)
    return `<element ${given.map(([name, value]) => `${name}="${escapeXml(String(value))}"`).join(" ")}/>`
  })
  return elements.join("") + `<element text="#" sets="one"/><element text="%" sets="two"/>`
}

/** The kind of each code unit, by trying every rule with RegExp on every stretch. */
function expectedKinds(rules, text) {
  const chars = [...text]
  const found = []
  for (let at = 0, flag; at < chars.length;) {
    let length = chars.length - at
    let winner = -1
    for (; length > 0 && winner < 0; length--) {
      winner = rules.findIndex(rule => {
        if (flag && rule.not_after === flag) return false
        const exact = `(?<=(?<![^])[^]{${at}})${patternOf(rule)}(?=[^]{${chars.length - at - length}}(?![^]))`
        return new RegExp(exact, ignoresCase(rule) ? "imu" : "mu").test(text)
      })
    }
    const end = at + length + 1
    for (; at < end; at++) found.push(...Array(chars[at].length).fill(kinds[winner] ?? "plain"))
    if (winner >= 0 && rules[winner].sets !== "keep") flag = rules[winner].sets
  }
  return found
}

/** RegExp takes exponential time on a few generated patterns. Those cases are passed over. */
function unlessRunaway(work) {
  try {
    return vm.runInNewContext("work()", { work }, { timeout: 1000 })
  } catch (error) {
    fc.pre(error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT")
    throw error
  }
}

/** The language of some rules, by way of the data that a compiled module would hold. */
function packed(rules) {
  const data = JSON.stringify(pack(readDefinition(source(rules)).grammar))
  return packedLanguage(FORMAT_VERSION, JSON.parse(data), { buildTable: packedTable })
}

describe.each([
  ["loaded", language],
  ["compiled", packed],
])("a pattern that is %s", (_, make) => {
  const atom = (pattern, more = "") => `<element pattern="${escapeXml(pattern)}" highlight="atom" ${more}/>`

  test.each([
    ["a\\b", "a ab", "[atom a] ab"],
    ["a\\B", "a ab", "a [atom a]b"],
    ["[\\W\\d]+", "a-1é", "a[atom -1]é"],
    ["[^\\sα-γ]+", "aβ δ", "[atom a]β [atom δ]"],
    ["[\\0\\x7f]", "\0a\x7f", "[atom \0]a[atom \x7f]"],
    ["(ab)+c", "ababc abbc", "[atom ababc] abbc"],
    ["a\\u{1f600}+", "a😀😀", "[atom a😀😀]"],
    ["\\ud83d\\ude00|\\u{ffffff}", "😀", "😀"],
  ])("reads %s", (pattern, text, shown) => {
    expect(bracketed(make(atom(pattern)), text)).toBe(shown)
  })

  test("folds the case of a sub-pattern only in the rule that asks", () => {
    const rules = `<define name="d" pattern="a[b]"/>${atom("1{d}", 'case_insens="1"')}${atom("2{d}")}`
    expect(bracketed(make(rules), "1AB 2Ab 2aB 2ab")).toBe("[atom 1AB] 2Ab 2aB [atom 2ab]")
  })

  test("looks behind for a sub-pattern of one character, and no more", () => {
    const rules = inner => `<define name="d" pattern="${inner}"/>${atom("(?<={d})b")}`
    expect(bracketed(make(rules("😀")), "ab😀b")).toBe("ab😀[atom b]")
    expect(() => make(rules("aa"))).toThrow(/look-behind holds one character/)
  })

  test("counts the groups of sub-patterns that were read before towards its depth", () => {
    const chain = length =>
      Array.from({ length }, (_, i) => `<define name="d${i}" pattern="${i ? `{d${i - 1}}` : "a"}"/>`).join(
        "",
      ) + atom(`{d${length - 1}}`)
    expect(bracketed(make(chain(99)), "a")).toBe("[atom a]")
    expect(() => make(chain(100))).toThrow(LanguageError)
  })
})

describe("patterns", () => {
  test("make a set once, however often they use it", () => {
    const [, ...items] = new PatternParser(new Map()).parse("\\w[a-c].\\b".repeat(50))
    expect([items.length, new Set(items).size]).toEqual([200, 4])
    const reader = new CodeReader([])
    reader.read(JSON.parse(JSON.stringify([SEQUENCE, ...items])))
    // The line break is always among them.
    expect(reader.sets.size).toBe(5)
  })

  test("scan as RegExp says they should, loaded or compiled", () => {
    let colored = 0
    const property = fc.property(fc.array(rule, { minLength: 1, maxLength: 4 }), text, (rules, text) => {
      const runs = scanText(language(definitionOf(rules)), text)
      expect(scanText(packed(definitionOf(rules)), text)).toEqual(runs)
      const found = runs.flatMap(({ from, to, kind }) => Array(to - from).fill(kind))
      expect(found).toEqual(unlessRunaway(() => expectedKinds(rules, text)))
      colored += found.some(kind => kind !== "plain")
    })
    fc.assert(property, { seed, numRuns: runs })
    expect(colored).toBeGreaterThan(runs / 4)
  })

  test("either load or give a LanguageError, whatever they hold", () => {
    const pieces = [..."ab()[]{}|?*+^$.\\-,0129<=!:é😀", "(?", "\\p{", "\\u{", "\\x", "{d}", "{900}"]
    const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 12 }), pieces => {
      let module
      try {
        module = loadBflang(
          source(
            `<define name="d" pattern="a*"/><element pattern="${escapeXml(pieces.join(""))}" highlight="name"/>`,
          ),
        )
      } catch (error) {
        expect(error).toBeInstanceOf(LanguageError)
        return
      }
      expect(scanText(module, "ab(0é😀\n").at(-1).to).toBe(8)
    })
    fc.assert(property, { seed, numRuns: runs * 4 })
  })
})
