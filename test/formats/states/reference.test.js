import fc from "fast-check"
import { expect, test } from "vitest"
import { stateTable } from "../../../src/formats/states/index.js"
import { scanText } from "../../../src/index.js"

/** A regex sees the rest of the line, unless it starts with a look-behind. */
function matchAt(regex, line, column) {
  if (!/^\^?\(\?<[=!]/.test(regex.source)) return regex.exec(line.slice(column))
  const sticky = new RegExp(regex.source.replace(/^\^/, ""), "y")
  sticky.lastIndex = column
  return sticky.exec(line)
}

/** The tag of each character, by Bespin's rules and the native `RegExp`. */
function reference(states, text) {
  let state = "start"
  return text.split("\n").flatMap((line, index) => {
    const tags = index ? ["plain"] : []
    for (let column = 0; column < line.length;) {
      const rule = states[state].find(({ regex }) => matchAt(regex, line, column))
      const length = rule ? matchAt(rule.regex, line, column)[0].length : 1
      tags.push(...Array(length).fill(rule?.tag ?? "plain"))
      column += length
      state = rule?.then ?? state
    }
    return tags
  })
}

// None of these can match empty text.
const regexes = [
  ...[/^a/, /^A+/i, /^\bab\b/, /^[^a]+/, /^.$/, /^(a|ab)(?!b)/, /^"[^"]*"/, /^(.)\1/, /^\s+$/, /^.(?=.*")/],
  ...[/b+/, /^a|"/, /^(?<!a)b/, /^é/i, /^\p{Lu}/u, /^.+?b/, /^./m, /(?:^a|^b)+/],
  ...[/(?<=a")b+/, /^(?<=^ ?)a/, /^(?<=b)\b./],
]

test("generated tables colour as Bespin's rules say", () => {
  const rule = fc.record({
    regex: fc.constantFrom(...regexes),
    tag: fc.constantFrom("one", "two", "three"),
    then: fc.constantFrom(undefined, "start", "other"),
  })
  const states = fc.record({
    start: fc.array(rule, { maxLength: 5 }),
    other: fc.array(rule, { maxLength: 5 }),
  })
  const text = fc.string({ unit: fc.constantFrom(...'aabbA" \nÉé'), maxLength: 60, size: "max" })
  const property = fc.property(states, text, (states, text) => {
    const runs = scanText(stateTable({ name: "t", states }), text)
    expect(runs.flatMap(({ from, to, kind }) => Array(to - from).fill(kind))).toEqual(reference(states, text))
  })
  fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 400),
  })
})
