import { describe, expect, test, vi } from "vitest"
import { loadBflang } from "../../../../src/formats/bflang/index.js"
import { LanguageError, scanText } from "../../../../src/index.js"
import { Alphabet } from "../../../../src/match/dfa/alphabet.js"
import { Matcher } from "../../../../src/match/matcher.js"
import { expectEditedEqualsFresh } from "../../../support/edits.js"
import { language, offeredIn, bracketed, source } from "./support.js"

const x = String.raw

function errorOf(rules, settings) {
  try {
    loadBflang(source("\n" + rules, settings), { file: "a.bflang2" })
  } catch (error) {
    expect(error).toBeInstanceOf(LanguageError)
    return error.message
  }
}

function warningsOf(rules, settings) {
  const warnings = []
  const onWarning = ({ line, message }) => warnings.push(`${line}: ${message}`)
  scanText(language("\n" + rules, { ...settings, onWarning }), "ab")
  return warnings
}

describe("faults in a definition", () => {
  test.each([
    [`<element pattern="(a"/>`, /\( is not closed/],
    [`<element pattern="a*?"/>`, /lazy/],
    [x`<element pattern="(a)\1"/>`, /\\1 means nothing/],
    [`<element pattern="(?=ab)c"/>`, /must end the pattern/],
    [`<element pattern="(?&lt;=ab)c"/>`, /look-behind holds one/],
    [`<element pattern="{nope}"/>`, /No <define> is named "nope"/],
    [`<define name="a" pattern="{a}"/>`, /uses itself/],
    [`<element pattern="(a{999}){999}"/>`, /too big/],
    [`<element pattern="(){99999999999}"/>`, /too big/],
    [`<element text="a" context="nope"/>`, /Nothing has the id "nope"/],
    [`<group id="g"><group idref="g"/></group>`, /includes itself/],
    [`<element highlight="name"/>`, /just one of/],
    [`<element text="a" peek="yes"/>`, /one of: 0, 1/],
    [`<element text="a" next_line="1"/>`, /needs a context/],
    [`<group id="root"/>`, /already used/],
  ])("refuses %s at its place", (rules, reason) => {
    expect(errorOf(rules)).toMatch(/^a\.bflang2:2:\d+: /)
    expect(errorOf(rules)).toMatch(reason)
  })

  test.each([
    [`<element text="a" is_regex="1"/>`, /no attribute "is_regex". "pattern" is always/],
    [`<elemnt text="a"/>`, /<elemnt> has no meaning/],
    [`<element text="a" highlight="keywrd"/>`, /"keywrd" is not in the header/],
    [`<element text="a" after="nope"/>`, /No rule sets the flag/],
    [`<element text="a" ends_block="nope"/>`, /No rule starts a block/],
    [`<element text="a" class="nope"/>`, /no option "nope"/],
    [`<element pattern="a*"/>`, /without taking any text/],
    [`<element text="a" capture="name"/>`, /is lost/],
  ])("warns of %s", (rules, message) => {
    expect(warningsOf(rules)).toEqual([expect.stringMatching(new RegExp("^2: .*" + message.source))])
  })

  test("checks what the root does not lead to", () => {
    expect(errorOf("", { rest: `<context id="unused"><element pattern="["/></context>` })).toMatch(
      /not closed/,
    )
  })

  test("refuses defines that double at each step", () => {
    const defines = Array.from(
      { length: 60 },
      (_, i) => `<define name="d${i + 1}" pattern="{d${i}}{d${i}}"/>`,
    ).join("")
    const rest = `<define name="d0" pattern="a?"/>` + defines
    expect(errorOf(`<element pattern="{d60}"/>`, { rest })).toMatch(/too big/)
    expect(errorOf(`<element pattern="a(?={d60})"/>`, { rest })).toMatch(/too big/)
  })

  test("keeps names as data", () => {
    const module = language(
      `<words highlight="__proto__" sets="constructor" context="toString">__proto__</words><autocomplete>valueOf</autocomplete>`,
      {
        header: `<highlight name="__proto__" style="keyword"/>`,
        rest: `<context id="toString" ends="unmatched"/>`,
      },
    )
    expect(bracketed(module, "__proto__ constructor")).toBe("[__proto__ __proto__] constructor")
    expect(offeredIn(module, "|")).toEqual(["__proto__", "valueOf"])
  })
})

describe("limits", () => {
  test("turns a context with too many states plain, with one warning", () => {
    const rules = `<element pattern="(a|b)*a(a|b){30}" highlight="name"/><element text="a" highlight="name"/>`
    expect(warningsOf(rules)).toEqual([expect.stringMatching(/"root" is too big/)])
    expect(bracketed(language(rules, { onWarning() {} }), "ab")).toBe("ab")
  })

  const han = count => Array.from({ length: count }, (_, i) => String.fromCodePoint(0x4e00 + 2 * i))

  test.each([
    ["words", `<words highlight="name">${han(9000).join(" ")}</words>`],
    ["one set", `<element pattern="[${han(9000).join("")}]" highlight="name"/>`],
  ])("refuses thousands of characters beyond ASCII in %s before it tells them apart", (_, rules) => {
    const columns = vi.spyOn(Alphabet.prototype, "has")
    expect(warningsOf(rules)).toEqual([expect.stringMatching(/"root" is too big/)])
    expect(columns).not.toHaveBeenCalled()
    // The spy does see the work where a table is built.
    expect(warningsOf(`<words highlight="name">${han(3).join(" ")}</words>`)).toEqual([])
    expect(columns).toHaveBeenCalled()
    columns.mockRestore()
  })

  test("takes hundreds of them", () => {
    expect(bracketed(language(`<words highlight="name">${han(300).join(" ")}</words>`), "一 丁")).toBe(
      "[name 一] 丁",
    )
  })

  test("stops building when the tables of a language are too big together", () => {
    const context = i =>
      `<context id="c${i}"><element text="a" context="c${(i + 1) % 200}" highlight="name"/>
       <element pattern="(x|y)*x(x|y){12}"/></context>`
    const rest = Array.from({ length: 200 }, (_, i) => context(i)).join("")
    const onWarning = vi.fn()
    const [colored] = scanText(
      language(`<element text=":" context="c0"/>`, { rest, onWarning }),
      ":" + "a".repeat(200),
    ).slice(1)
    expect(colored.to - colored.from).toBe(14)
    expect(onWarning).toHaveBeenCalledOnce()
  })

  test("scans a very long token in stretches, and acts on it once", () => {
    const module = language(
      `<element pattern="'[^']*'" highlight="string" sets="value"/><element text="/" after="value" highlight="operator"/>`,
    )
    const long = `'${"x😀".repeat(20_000)}'`
    expect(bracketed(module, long + "/")).toBe(`[string ${long}][operator /]`)
    const scan = {
      text: long,
      end: long.length,
      pos: 0,
      limit: 1,
      read() {},
      run: (_, to) => (scan.pos = to),
    }
    module.scan(scan, module.startState)
    expect(scan.pos).toBeLessThan(9000)
    expectEditedEqualsFresh(module, `'${"x".repeat(19_000)}'/\n`, { size: 30_000, runs: 5 })
  })

  test("does not read again what failed attempts have read", () => {
    const module = language(x`<element pattern="\[[^\]\n]*\]|\([^)\n]*\)" highlight="link"/>`)
    const reads = vi.spyOn(Matcher.prototype, "columnAt")
    const text = "[(".repeat(1500) + "\n[a]"
    expect(bracketed(module, text).slice(-12)).toBe("(\n[link [a]]")
    expect(reads.mock.calls.length).toBeGreaterThan(text.length)
    expect(reads.mock.calls.length).toBeLessThan(text.length * 60)
    reads.mockRestore()
  })

  test("finds trailing context only so far", () => {
    const module = language(`<element pattern="a(?= *b)" highlight="name"/>`)
    expect([1900, 2100].map(gap => scanText(module, `a${" ".repeat(gap)}b.`)[0].kind)).toEqual([
      "name",
      "plain",
    ])
  })
})
