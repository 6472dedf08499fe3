import { describe, expect, test } from "vitest"
import {
  findRunaway,
  GAVE_UP,
  NO_MATCH,
  parsePcre,
  Pattern,
  PatternError,
} from "../../../src/match/backtrack/index.js"
import { chooser, randomPattern, randomText } from "./generate.js"

const rounds = Number(process.env.FUZZ_RUNS ?? 400)
const seed = Number(process.env.FUZZ_SEED ?? 1)
const compile = (source, options) => new Pattern(parsePcre(source, options))
const r = String.raw

function firstMatch(source, text, options) {
  const pattern = compile(source, options)
  for (let at = 0; at <= text.length; at++) {
    const end = pattern.match(text, at)
    if (end >= 0) return text.slice(at, end)
  }
  return null
}

test.each([
  ["^b$", "a\nb\nc", "b"],
  [r`\n^`, "a\n", null],
  [r`\Ab|c\z`, "a\nb\nc\n", null],
  [r`c\Z`, "c\n", "c"],
  ["(?-m)^b", "a\nb", null],
  [r`a\rb[^\r]+`, "a\nbc\nd", "a\nbc"],
  ["a.+", "ab\nc", "ab"],
  ["(?s)a.+", "ab\nc", "ab\nc"],
  ["(?x) a b # note\n c [ ] \\  (?# more ) +", "abc   ", "abc   "],
  ["(?x:a\u00a0b)", "ab", null],
  ["(?i:a)b", "AB Ab", "Ab"],
  ["(a(?i)b|c)d", "CD Cd", "Cd"],
  ["(?i)é", "É", "É"],
  ["(?U)a+", "aa", "a"],
  [r`\w+\b`, "-éß9_-", "éß9_"],
  ["[[:alpha:][:digit:]]+", "-é1_", "é1"],
  [r`[^\W\d]+`, "1ab2", "ab"],
  ["[]a-]+", "b]-a", "]-a"],
  [r`[\Q^]\E]+`, "a]^", "]^"],
  [r`\Qa.(\E+`, "ab( a.((", "a.(("],
  [r`\x41\x{1F600}\101\cI\e\h\R`, "A😀A\t\x1b \n", "A😀A\t\x1b \n"],
  [r`\p{Lu}\P{L}\p{Greek}\pN`, "A-α1", "A-α1"],
  ["a{,2}}", "a{,2}}", "a{,2}}"],
  ["(?>a+)a|a++a", "aaa", null],
  ["(?>ab|a)+b", "abab", null],
  ["(a|)*b", "aab", "aab"],
  [r`(?P<q>['"]).*?(?P=q)`, `"a'b"`, `"a'b"`],
  [r`(a)(b)\g{-2}\g2\1`, "ababa", "ababa"],
  [r`(?:(a)|b)\1`, "b", null],
  [r`(?:(a)|b)+\1`, "aba", "aba"],
  [r`(?|(a)|(b))\1`, "abb", "bb"],
  [r`(?:(?<n>a)|(?<n>b))\k<n>`, "abb", "bb"],
  [r`\((?:[^()]|(?R))*\)`, "((a)(b(c))", "(a)"],
  [r`(?(DEFINE)(?<d>\d+))(?&d)\.(?1)`, "v10.25", "10.25"],
  ["^(a|ab)(?1)c", "aabc", "aabc"],
  [r`^(\w)(?1)\1`, "aba", "aba"],
  ["(<)?a(?(1)>|!)", "<a! <a>", "a!"],
  [r`(?(?=\d)\d+|[a-z])`, "-12", "12"],
  [r`(?<!\\)"\w`, r`\"a "b`, '"b'],
  ["a(*FAIL)|b", "ab", "b"],
  [r`(?s)/\*.*?\*/x`, "/* * */ */x", "/* * */ */x"],
])("%s finds its match in %j", (source, text, expected) => {
  expect(firstMatch(source, text)).toBe(expected)
})

test.each([
  ["a(b", 1, "never closed"],
  ["a)", 1, "closes nothing"],
  ["x[a", 1, "never closed"],
  ["*a", 0, "nothing to repeat"],
  ["[z-a]", 2, "backwards"],
  ["a{3,2}", 1, "smaller count"],
  [r`a\K`, 1, "not supported"],
  [r`\p{Nope}`, 0, "no Unicode property"],
  ["[[:constructor:]]", 1, "no POSIX class"],
  ["a\\", 1, "ends in a backslash"],
  ["(".repeat(300), 250, "nest more than 250"],
  [String.fromCharCode(...Array.from({ length: 1001 }, (_, i) => 0x4e00 + i)), 1001, "over 1000 different"],
  ["((a|b){1000}){1000}", 0, "over 100000 items"],
  ["(((){60000}){60000}){60000}", 0, "over 100000 items"],
])("refuses %s", (source, offset, message) => {
  expect(() => compile(source)).toThrow(
    expect.objectContaining({ offset, message: expect.stringContaining(message) }),
  )
})

test("repairs what real modules get wrong, and says so", () => {
  const offsets = []
  const options = { groupOffset: 2, onWarning: (_, offset) => offsets.push(offset) }
  expect(firstMatch(r`[\w-?]+`, " a-? ", options)).toBe("a-?")
  expect(firstMatch("(a)?b(?(3)c)", "abc", options)).toBe("abc")
  expect(firstMatch("(?P>missing)|b", "ab", options)).toBe("b")
  expect(offsets).toEqual([3, 5, 0])
})

describe("cost", () => {
  test("deep recursion stays off the JavaScript stack", () => {
    const text = "(".repeat(50_000) + ")".repeat(50_000)
    expect(compile(r`\((?R)*\)`).match(text, 0)).toBe(text.length)
  })

  test.each([
    ["(a+)+b", "a".repeat(60)],
    ["(?R)?a", "a"],
  ])("%s gives up at its budget", (source, text) => {
    const pattern = compile(source)
    expect(pattern.match(text, 0)).toBe(GAVE_UP)
    expect(pattern.steps).toBeLessThan(105_000)
  })

  test.each([r`\w+\(`, r`\w+?\(`, r`(?s).*?\(`])("a small budget keeps %s from reading far", source => {
    const pattern = compile(source)
    expect(pattern.match("a".repeat(1e6), 0, 0, 1e6, { base: 100, perCharacter: 0, most: 100 })).toBe(GAVE_UP)
    expect(pattern.read).toBeLessThan(500)
  })

  test.each([
    r`"(\\.|[^"])*"`,
    r`"(?:\\.|[^"\\\n])*?(?:"|$)`,
    r`"(?>(\\.|[^"])*)"`,
    r`"(?:(?!").)*"`,
    r`"(?:[^"(]|\((?R)\)|(?R))*+"`,
    r`(?P>s);?(?(DEFINE)(?P<s>"(?:\\.|.)*?"))`,
  ])("%s takes plain characters as fast as a simple repeat does", source => {
    const pattern = new Pattern(parsePcre(source), [])
    const text = `"${"plain text ".repeat(100)}"`
    expect(pattern.match(text, 0)).toBe(text.length)
    expect(pattern.steps).toBeLessThan(text.length / 3)
  })

  test("a failure at the start of a word rules out the rest of it", () => {
    const pattern = compile(r`([\w.]+)\s*=`)
    expect(pattern.match("some.name(", 0)).toBe(NO_MATCH)
    expect(pattern.hopelessUntil("some.name(", 0, 10)).toBe(9)
  })

  test("a failure reports how far it read", () => {
    const pattern = compile(r`(?s)/\*.*?\*/`)
    expect([pattern.match("/* open", 0), pattern.read]).toEqual([NO_MATCH, 8])
    expect([pattern.match("/x open", 0), pattern.read]).toEqual([NO_MATCH, 2])
  })

  test("what a lookbehind saw before it turned back counts as read", () => {
    const pattern = compile("b(?<=b$)")
    expect([pattern.match("b", 0), pattern.read]).toEqual([1, 2])
    const failing = compile("b(?<=ab$)")
    expect([failing.match("b", 0), failing.read]).toEqual([NO_MATCH, 2])
  })

  test("finds a text on which a pattern runs away, and none for a sound one", () => {
    expect(findRunaway(compile(r`"(\\.|[^"])*"`))).toMatchObject({ prefix: '"', repeated: r`\a` })
    expect(findRunaway(compile(r`def\s+(\w+)+\(`))).toMatchObject({ prefix: "def ", repeated: "a" })
    expect(findRunaway(compile(r`"(\\.|[^"\\])*"`))).toBeUndefined()
  })
})

describe("generated patterns", { timeout: 1e7 }, () => {
  const budget = { base: 500, perCharacter: 5, most: 1000 }
  const match = (pattern, text, at) => pattern.match(text, at, 0, text.length, budget)
  const extra = {
    atoms: [r`\1`, "(?1)", "(?R)", "(?s:.*?)", r`(?:\Z)`, r`(?:\z)`, "(?:a*+)", "(?(1)a|b)", "(?(?=a)ab|c)"],
    openers: ["(?>", "(?i:", "(?s:"],
  }

  test("text past the reported read never changes the outcome or its cost", () => {
    const random = chooser(seed)
    for (let round = 0; round < rounds; round++) {
      const source = randomPattern(random, extra)
      const pattern = compile(source)
      const outcome = text => [match(pattern, text, 0), pattern.read, pattern.steps].join()
      for (let trial = 0; trial < 10; trial++) {
        const text = randomText(random, 14)
        const before = outcome(text)
        if (pattern.read > text.length) continue
        const changed = text.slice(0, pattern.read) + randomText(random, 4)
        if (outcome(changed) !== before) expect.fail(JSON.stringify({ source, text, changed }))
      }
    }
  })

  test("no match starts where a failure said none would", () => {
    const random = chooser(seed)
    const heads = [
      r`\w+`,
      r`(?>_*[a-c]\w*)`,
      "([ab][a-c]*+)",
      "a*b[ab]*",
      r`(?=[ab]+)`,
      r`(?>(a)\w*)`,
      r`a\w?`,
      r`(?>\w+[ab])`,
      r`(?>_*[ab]\w*b)`,
    ]
    let skipped = 0
    for (let round = 0; round < rounds; round++) {
      const source = random.pick(heads) + randomPattern(random, extra, 1)
      const pattern = compile(source)
      for (let trial = 0; trial < 10; trial++) {
        const text = randomText(random, 14)
        if (match(pattern, text, 0) !== NO_MATCH) continue
        for (let at = pattern.hopelessUntil(text, 0, text.length) - 1; at > 0; at--, skipped++)
          if (match(pattern, text, at) >= 0) expect.fail(JSON.stringify({ source, text, at }))
      }
    }
    expect(skipped).toBeGreaterThan(rounds / 20)
  })

  test("dead ends change no outcome, and text past the read changes no dead end", () => {
    const random = chooser(seed)
    const repeats = ["(?:.*)", "(?:.*?)", "(?s:.+?)", "(?:[^a]*+)", "(?:[^b]*)", "(?s:.*?ab)", "(?s:.*?a)"]
    const broad = { ...extra, atoms: [...extra.atoms, ...repeats, ...repeats] }
    let saved = 0
    for (let round = 0; round < rounds; round++) {
      const source = randomPattern(random, broad, 1) + random.pick(repeats) + randomPattern(random, broad, 1)
      const pattern = compile(`(?:${source})${random.pick(["", "c", "1"])}`)
      const attempt = (text, at, deadEnds) => {
        const end = pattern.match(text, at, 0, text.length, budget, deadEnds)
        return end < 0 ? end : JSON.stringify([end, pattern.group(1)])
      }
      for (let trial = 0; trial < 5; trial++) {
        const text = randomText(random, 20)
        const deadEnds = new Int32Array(pattern.deadEndsLength)
        for (let at = 0; at <= text.length; at += text.codePointAt(at) > 0xffff ? 2 : 1) {
          const fail = () => expect.fail(JSON.stringify({ source, text, at }))
          const wanted = attempt(text, at)
          const { steps } = pattern
          const before = deadEnds.slice()
          const found = attempt(text, at, deadEnds)
          if (found !== wanted && found !== GAVE_UP && wanted !== GAVE_UP) fail()
          if (pattern.steps < steps) saved++
          if (pattern.read > text.length) continue
          const again = attempt(text.slice(0, pattern.read) + randomText(random, 4), at, before)
          if (again !== found || before.join() !== deadEnds.join()) fail()
        }
      }
    }
    expect(saved).toBeGreaterThan(rounds)
  })

  test("any jumble of syntax compiles or throws a PatternError", () => {
    const random = chooser(seed)
    const pieces = [
      ..."()[]{}|*+?\\^$.-,:<>=!#&'P1209aRxQEgkpc 😀\n\ud800",
      "(?",
      "(?P",
      "(?(",
      "[:",
      ":]",
      r`\x{`,
    ]
    let compiled = 0
    for (let round = 0; round < rounds * 10; round++) {
      const source = Array.from({ length: random.below(10) }, () => random.pick(pieces)).join("")
      try {
        match(compile(source), "a1 (x)", 0)
        compiled++
      } catch (error) {
        expect(error, source).toBeInstanceOf(PatternError)
      }
    }
    expect(compiled).toBeGreaterThan(rounds)
  })
})
