import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { scanText } from "../../../../src/index.js"
import { load, paint, unpainted, warningsOf } from "./support.js"

const escape = text => text.replace(/[&<"\n\t]/g, char => `&#${char.charCodeAt(0)};`)
const regex = (pattern, highlight = "A", more = "") =>
  `<element pattern="${escape(pattern)}" is_regex="1" highlight="${highlight}" ${more}/>`
const literal = (pattern, highlight = "A", more = "") =>
  `<element pattern="${escape(pattern)}" highlight="${highlight}" ${more}/>`
const anyCase = 'case_insens="1"'

function expectPainted(body, expected, symbols = " ;") {
  expect(paint(load(body, { root: `symbols="${symbols}"` }), unpainted(expected))).toBe(expected)
}

describe("regular expressions", () => {
  test.each([
    ["ab?c", "«A ac» «A abc» abbc"],
    ["ab*c", "«A ac» «A abbc»"],
    ["ab+c", "ac «A abbc»"],
    ["a\\+", "«A a+» aa"],
    ["\\t\\d", "«A td» \t1"],
    ["a.c", "«A a\nc» «A aéc» «A a😀c» «A a\0c» ac"],
    ["[a-c]x", "«A bx» dx"],
    ["a[^b]c", "«A aéc» abc"],
    ["a[\\]", "«A a\\»"],
    ["a[-b]", "«A a-» «A ab»"],
    ["a[^b-]c", "«A a-c» abc"],
    ["[0-9-_]x", "«A 5x» «A Ax» -x"],
    ["x[c-a]", "«A xc» xb xa"],
    ["x[]a]", "«A x[» «A xa» x]"],
    ["a(b|cd|)e", "«A abe» «A acde» «A ae» ace"],
    ["a(b\\|c|\\))", "«A ab|c» «A a)» ab"],
    ["ab(cd)+", "ab abcd «A abcd+»"],
    ["a((b)|c)", "ab ac a(b|c)"],
    ["^a{2}|b$", "«A ^a{2}|b$» aa"],
    ["a[b", "ab a[b"],
    ["a(b", "ab a(b"],
    ["a*", "b «A aa» ;"],
  ])("%s", (pattern, expected) => expectPainted(regex(pattern), expected))

  test("case folding is ASCII only, and comes after a complement", () => {
    expectPainted(regex("A[b-c]", "A", anyCase), "«A aB» «A AC»")
    expectPainted(regex("x[^a]y", "A", anyCase), "«A xay»")
    expectPainted(literal("If", "A", anyCase), "«A iF»")
  })

  test("all non-ASCII characters, and DEL, are one character that is no symbol", () => {
    expectPainted(literal("a"), "éa x\x7fa x\x80a «A a»", " é")
    expectPainted(literal("für"), "«A für» «A för» fur")
    expectPainted(regex("a[^é]c"), "«A aüc»")
  })

  test.each([
    ["(ab)+", '"+" after a group'],
    ["a((b))", "do not nest"],
    ["[]a]", 'stands for "["'],
    ["[^-a]", 'even after "^"'],
    ["\\d+", "only the letter d"],
    ["a[b", '"[" is not closed'],
    ["é", "non-ASCII"],
  ])("%s gives a warning", (pattern, message) => {
    expect(warningsOf(regex(pattern))).toEqual([expect.stringContaining(message)])
  })

  test("a pattern that meets no other path matches what RegExp does", () => {
    // Each step has letters of its own, so threading is the same as the subset construction.
    const step = fc.tuple(
      fc.constantFrom("1", "[12]", "(1|2)", "(12|)", "(1+|2)"),
      fc.constantFrom("", "?", "*", "+"),
    )
    const word = fc.array(fc.nat(2), { minLength: 8, maxLength: 8 })
    const letters = "abcdefgh"
    const property = fc.property(
      fc.array(step, { maxLength: 4 }),
      fc.array(word, { minLength: 20 }),
      (steps, counts) => {
        const write = ([shape, operator], index) =>
          shape.replace(/\d/g, digit => letters[index * 2 + (digit - 1)]) + (shape[0] === "(" ? "" : operator)
        const pattern = "x" + steps.map(write).join("")
        const module = load(regex(pattern))
        for (const count of counts) {
          const text =
            "x" +
            count
              .slice(0, steps.length * 2)
              .map((times, index) => letters[index].repeat(times))
              .join("")
          expect(scanText(module, text)[0].kind === "A", `${pattern} on ${text}`).toBe(
            RegExp(`^${pattern}$`).test(text),
          )
        }
      },
    )
    fc.assert(property, { seed: 1, numRuns: 150 })
  })
})

describe("the table", () => {
  test("a pattern starts after a token or a symbol, and a word ends before a symbol", () => {
    expectPainted(
      literal("if") + literal(";", "B") + literal("x;", "C"),
      "«A if» xif iff «A if»«B ;»«C x;»«A if»",
    )
  })

  test("the last literal wins, and failing that the first regular expression", () => {
    expectPainted(literal("a") + literal("a", "B") + regex("a", "C"), "«B a»")
    expectPainted(regex("a") + regex("[a]", "B"), "«A a»")
  })

  test("there is no backtracking", () => {
    expectPainted(literal("-") + literal("-->", "B"), "-- --«A -»> «B -->»", " ->")
  })

  test("a repeated set does not accept on the states of earlier patterns", () => {
    expectPainted(literal("if") + regex("[a-z]+", "B"), "i «A if» «B ifs» «B x»")
  })

  test("a later pattern leaks into all the paths that share a state", () => {
    expectPainted(regex("[a-z]+", "B") + literal("if"), "«A xf» «B xg»")
  })

  test("case-insensitivity leaks between patterns that start alike", () => {
    expectPainted(literal("not", "A", anyCase) + literal("nil", "B"), "«B Nil» NIL")
  })

  test("a set ends hard or soft by its lowest code", () => {
    expectPainted(regex("x[;a]"), "«A xa»b")
  })

  test("the state that was reached last decides whether the next is hard", () => {
    expectPainted(literal("bc;", "B") + regex("[ab]c?A*[;a]?"), "aab «A aa»")
  })

  test("patterns that hang Bluefish load", () => {
    expectPainted(regex("x[ab]+b") + regex("x[ab]+", "B"), "«A xab»")
  })
})
