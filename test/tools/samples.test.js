import { expect, test } from "vitest"
import { isSample } from "../../src/tools/assertions.js"
import { testSample } from "../../src/tools/samples.js"
import { toyModule } from "../support/toy-module.js"

const inner = toyModule({ id: "inner" })
const toy = toyModule({ inner: () => inner })

async function failures(...lines) {
  const result = await testSample(toy, lines.join("\n"))
  return result.failures.map(({ line, column, length, message }) => `${line}:${column}+${length} ${message}`)
}

test.each([
  "//   ^^^ string",
  "#    ^^^ string",
  "--   ^^^ string",
  "%    ^^^ string",
  ";    ^ ^ string",
  "<!-- ^^^ string -->",
  "/*   ^^^ string */",
  "(*   ^^^ string*)",
  "REM  ^^^ string",
  "     // <- string",
])("%s is an assertion", async assertion => {
  expect(await failures('fn a "b"', assertion)).toEqual([])
  expect(await failures("fn a ccc", assertion)).toEqual([
    expect.stringContaining("Expected string, found plain."),
  ])
})

test.each(["  ^ mask", "a <- b", "#^foo", '"^"', "// <-- here", '" ^ x "', "// ^ 2", "# ^[a-z]+$"])(
  "%s is text",
  line => expect(isSample(line)).toBe(false),
)

test("assertions speak of the nearest line of text, and a failure has its place in the sample", async () => {
  expect(await failures("fn a", "// <- keyword", 'use x "y"', "// <- keyword", "//   ^^^^ plain")).toEqual([
    "3:7+3 Expected plain, found string.",
  ])
})

test("assertions are taken out before scanning, so they work inside a string or a comment", async () => {
  expect(await failures("/* a", "/* ^ comment */", "b */ c", "# <- comment", "#    ^ plain")).toEqual([])
})

test("columns count characters, and the line break can be pointed at", async () => {
  expect(await failures('\t"😀" /*', "#  ^ string", "#   ^ plain", "#      ^ comment", "")).toEqual([])
})

test("a kind can name its language", async () => {
  expect(await failures('<% "a" %>', "#  ^^^ inner:string, string")).toEqual([])
  expect(await failures('<% "a" %>', "#  ^^^ toy:string")).toEqual([
    "1:4+3 Expected toy:string, found inner:string.",
  ])
})

test("outline entries, definitions and folds can be asserted and denied", async () => {
  const sample = claim => ["fn main() {", `#  ^^^^ ${claim}`, "  other }"]
  expect(await failures(...sample("@outline function, @outline, @definition, @fold, @fold braces"))).toEqual(
    [],
  )
  expect(await failures(...sample("@outline class"))).toEqual([
    "1:4+4 Expected @outline class, found @outline function.",
  ])
  expect(await failures(...sample("!@definition"))).toEqual([
    "1:4+4 Expected !@definition, found @definition main.",
  ])
  expect(await failures("x main {}", "# ^^^^ !@outline, !@definition, @fold")).toEqual([
    "1:3+4 Expected @fold, found none.",
  ])
  expect(await failures(...sample("!@outlin"))).toEqual([expect.stringContaining("no such claim")])
})

test("an assertion that tests nothing fails", async () => {
  expect(await failures("fn a")).toEqual([expect.stringContaining("has no assertion")])
  expect(await failures("# ^ plain", "a")).toEqual([expect.stringContaining("no line above")])
  expect(await failures("a", "#  ^ plain", "more text")).toEqual([
    expect.stringContaining("past the end of line 1"),
  ])
  expect(await failures("fn a", "#^")).toEqual(["1:2+1 The assertion names no kind. The text is keyword."])
})
