import { expect, test, vi } from "vitest"
import { load, paint, warningsOf } from "./support.js"

test("regular expressions are looked through for slips up to a limit", () => {
  const element = `<element is_regex="1" pattern="\\d${"x".repeat(9998)}"/>\n`
  expect(warningsOf(element.repeat(8))).toEqual([expect.stringContaining("the first of 5 such")])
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
  expect(readKind.mock.calls.length).toBeGreaterThanOrEqual(450)
  expect(readKind.mock.calls.length).toBeLessThan(2000)
})
