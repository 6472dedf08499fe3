import fc from "fast-check"
import { expect, test } from "vitest"
import { loadTextMate, scopesOf } from "../../../src/formats/textmate/index.js"
import { LanguageError, scanText } from "../../../src/index.js"
import { expectEditedEqualsFresh } from "../../support/edits.js"
import { expectAsVsCode, grammarOf, toy, toyText } from "./support.js"

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 300), seed: Number(process.env.FUZZ_SEED ?? 1) }
const joined = (item, maxLength, separator = "") =>
  fc.array(item, { minLength: 1, maxLength }).map(items => items.join(separator))

const character = fc.constantFrom("a", "b", "c", " ", "é", "😀", "\\w", "\\s", "[ab]", "[^a]", "\\n")
const { pattern } = fc.letrec(tie => ({
  pattern: joined(joined(tie("item"), 3), 4, "|"),
  item: fc.oneof(
    { maxDepth: 2, depthSize: "medium" },
    {
      weight: 4,
      arbitrary: fc
        .tuple(character, fc.constantFrom("", "", "", "*", "+", "?", "*?", "++", "{2}", "{1,20}"))
        .map(parts => parts.join("")),
    },
    fc.constantFrom("^", "$", "\\b", "\\B", "\\G", "\\A"),
    fc
      .tuple(fc.constantFrom("(?<=", "(?<!"), joined(joined(character, 2), 2, "|"))
      .map(([open, body]) => `${open}${body})`),
    fc
      .tuple(fc.constantFrom("(?=", "(?!", "(?>", "(", "(?i:"), tie("pattern"))
      .map(([open, body]) => `${open}${body})`),
    fc
      .tuple(character, tie("pattern"), fc.constantFrom("*", "+", "?", "{2}"))
      .map(([first, body, count]) => `(${first}(?:${body}))${count}`),
  ),
}))
const text = joined(fc.constantFrom("a", "b", "c", "A", " ", "é", "😀", "\n", "ab"), 30)
const captures = { 1: { name: "one" }, 2: { name: "two" } }

test("random patterns match as Oniguruma's do", () =>
  fc.assert(
    fc.asyncProperty(fc.array(pattern, { minLength: 1, maxLength: 3 }), text, async (patterns, text) => {
      await expectAsVsCode(grammarOf(patterns.map((match, i) => ({ match, name: "m" + i, captures }))), text)
    }),
    settings,
  ))

const short = fc.constantFrom(
  "a",
  "b",
  "(c)",
  "(a)(b)?",
  "\\G",
  "\\G(.)",
  "(?=a)",
  "(?!\\G)",
  "$",
  "^",
  "\\n",
  " (\\w+)",
  "\\A.",
)
const name = fc.constantFrom(undefined, "x", "y.$1", "x z")
const { rule } = fc.letrec(tie => {
  const patterns = fc.array(tie("rule"), { maxLength: 3 })
  const inner = fc
    .tuple(patterns, fc.boolean())
    .map(([own, self]) => (self ? [...own, { include: "$self" }] : own))
  const opening = { begin: short, name, contentName: name, patterns: inner, captures: fc.constant(captures) }
  return {
    rule: fc.oneof(
      { maxDepth: 2 },
      fc.record({ match: short, name }),
      fc.record({
        match: short,
        name,
        captures: fc.record({
          1: fc.record({ name, patterns: fc.array(fc.record({ match: short, name })) }),
        }),
      }),
      fc.record({ ...opening, end: fc.oneof(short, fc.constant("\\1c")), applyEndPatternLast: fc.boolean() }),
      fc.record({ ...opening, while: short }),
    ),
  }
})

test("random rules scan as VS Code's do", () =>
  fc.assert(
    fc.asyncProperty(fc.array(rule, { minLength: 1, maxLength: 4 }), text, async (patterns, text) => {
      await expectAsVsCode(grammarOf(JSON.parse(JSON.stringify(patterns))), text)
    }),
    settings,
  ))

/** Loading gives a module whose scopes tile the text and whose scan does not fail, or else a `LanguageError`. */
function expectSound(load) {
  let module
  try {
    module = load()
  } catch (error) {
    return void expect(error).toBeInstanceOf(LanguageError)
  }
  const spans = [...scopesOf(module, toyText)]
  expect(spans.reduce((at, { from, to }) => (from === at && to > from ? to : NaN), 0)).toBe(toyText.length)
  expect(scanText(module, toyText).at(-1).to).toBe(toyText.length)
  expect(module.contextOf(module.startState).comments?.line ?? "").toBeTypeOf("string")
}

const plist = `<plist><dict><key>scopeName</key><string>source.p</string><key>patterns</key><array>
  <dict><key>match</key><string>\\b(if|[a-z&amp;&amp;b]{2,})\\g&lt;1&gt;(?i)x</string></dict></array></dict></plist>`

test("a damaged file loads or gives a LanguageError", () => {
  const piece = fc.constantFrom(
    ...'"\\{}[](),:<>*+?#$|',
    "",
    "\\\\",
    "\\\\g<1>",
    "\\\\1",
    "(?<",
    "\\\\p{",
    "null",
    "\0",
  )
  const damage = fc.array(fc.tuple(fc.noBias(fc.nat(1e6)), fc.nat(3), piece), { minLength: 1, maxLength: 3 })
  fc.assert(
    fc.property(fc.constantFrom(JSON.stringify(toy), plist), damage, (file, edits) => {
      for (const [seed, length, insert] of edits)
        file = file.slice(0, seed % file.length) + insert + file.slice((seed % file.length) + length)
      expectSound(() => loadTextMate(file))
    }),
    settings,
  )
})

test("any data loads, as a grammar, a theme and a configuration", () => {
  const keys =
    `match begin end while name contentName patterns include captures repository injections 0 1 __proto__ scope
    settings foreground fontStyle colors comments lineComment brackets autoClosingPairs open close folding markers start
    wordPattern pattern flags indentationRules increaseIndentPattern onEnterRules beforeText action`.split(
      /\s+/,
    )
  const values = [fc.constantFrom("a", "", ".", "(", "#0", "$self", "#fff", "a > b", "\\1", 1, null, true)]
  const data = fc.object({ key: fc.constantFrom(...keys), values, maxDepth: 3, maxKeys: 8 })
  fc.assert(
    fc.property(data, fc.array(data), data, (rest, rules, configuration) => {
      const grammar = { ...rest, scopeName: "source.t", patterns: [...rules, ...toy.patterns] }
      expectSound(() =>
        loadTextMate(grammar, { theme: { tokenColors: rules, colors: rest }, configuration, onWarning() {} }),
      )
    }),
    settings,
  )
})

test("an edited document equals a fresh one", () => {
  const configuration = {
    brackets: [
      ["{", "}"],
      ["do", "end"],
    ],
    folding: { markers: { start: "^//<", end: "^//>" } },
  }
  expectEditedEqualsFresh(loadTextMate(toy, { outline: true, configuration }), toyText, {
    pieces: ["${", "fn f", "\n//<", "\n//>", " do ", "x".repeat(21_000)],
  })
})
