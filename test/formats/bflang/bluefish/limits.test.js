import { execFileSync } from "node:child_process"
import { fileURLToPath } from "node:url"
import { expect, test, vi } from "vitest"
import { load, paint, warningsOf } from "./support.js"

const script = fileURLToPath(new URL("heavy.js", import.meta.url))
const nodes = "300,000 elements, attributes and references"
const items = "patterns, contexts and completions"

test.each([
  ["size", "larger than the limit"],
  ["longText", "Loaded."],
  ["references", "Loaded."],
  ["tabs", "Loaded."],
  ["windows1252", "Loaded."],
  ["textBetweenComments", "Loaded."],
  ["manyEntities", "10,000 entities"],
  ["textLaughs", "16,777,216 characters"],
  ["emptyLaughs", nodes],
  ["elementLaughs", nodes],
  ["referenceLaughs", nodes],
  ["manyElements", nodes],
  ["manyAttributes", nodes],
  ["nesting", "200 levels"],
  ["endlessIncludes", "16 deep"],
  ["manyIncludes", "256 includes"],
  ["bigIncludes", "files together larger than the limit"],
  ["completions", items],
  ["attributeLists", items],
  ["attributeValues", items],
  ["tags", "starts and ends of blocks"],
  ["highlights", "1,000 highlights"],
  ["exponential", "Loaded."],
  ["states", "too big"],
  ["steps", "too big"],
  ["manyTables", "too big"],
  ["ourExponential", "too big"],
  ["ourPieces", "too big"],
  ["ourLongPattern", "too big"],
  ["ourLongLiteral", "too big"],
  ["ourAlphabet", "too big"],
  ["ourManyTables", "too big"],
])("%s ends within 512 MB: %s", (name, outcome) => {
  const output = execFileSync(process.execPath, ["--max-old-space-size=512", script, name], {
    encoding: "utf8",
  })
  const [message, peakMegabytes] = output.split("\n")
  expect(message).toContain(outcome)
  // The cap on the heap does not cover typed arrays.
  expect(Number(peakMegabytes)).toBeLessThan(512)
})

test("regular expressions are looked through for slips up to a limit", () => {
  const element = `<element is_regex="1" pattern="\\d${"x".repeat(9998)}"/>\n`
  expect(warningsOf(element.repeat(8))).toHaveLength(5)
})

test("a context whose table is too big is plain, with one warning when it is first used", () => {
  const warnings = []
  const body = `<element pattern="a" highlight="A"/><element pattern="(">
    <context id="huge" symbols=" "><element pattern="a" highlight="A"/><element pattern="${"x".repeat(2e5)}"/></context></element>`
  const module = load(body, { onWarning: warning => warnings.push(warning) })
  expect([paint(module, "a"), warnings]).toEqual(["«A a»", []])
  expect([paint(module, "a( a"), paint(module, "( a")]).toEqual(["«A a»( a", "( a"])
  expect(warnings).toMatchObject([{ line: 4, message: expect.stringContaining('"huge" is too big') }])
})

test("a token inside a coloured block costs no more under 900 contexts", () => {
  const module = load(`<element id="open" pattern="{" starts_block="1" blockhighlight="B"/>
    <element pattern="}" ends_block="1" blockstartelement="open"/>
    <element pattern="("><context symbols="("><element pattern="("><context idref="root"/></element></context></element>`)
  const readKind = vi.fn()
  Object.defineProperty(module.startState.frame.context, "kind", { get: readKind })
  expect(paint(module, "{" + "(".repeat(900) + "{a}".repeat(1000))).toContain("«B ")
  // Only entering a context asks for its kind.
  expect(readKind.mock.calls.length).toBeLessThan(2000)
})
