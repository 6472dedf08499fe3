import { describe, expect, test, vi } from "vitest"
import { language } from "./support.js"

const outerRules = embed => `<words highlight="keyword">k</words>
  <element><part text="["/><part pattern="\\w*" capture="name"/>
    <context embed="${embed}" highlight="monospace"><element text="]" ends_context="1"/></context></element>`

/** The names of a text's kinds, and the faults that the scan reported. */
function scanWhole(module, text) {
  const kinds = []
  const faults = []
  const scan = {
    text,
    end: text.length,
    limit: text.length,
    pos: 0,
    run(kind, to) {
      if (to <= scan.pos) return
      if (kinds.at(-1) !== module.kinds[kind].name) kinds.push(module.kinds[kind].name)
      scan.pos = to
    },
    read() {},
    waitFor() {},
    fault: error => faults.push(error.message),
  }
  module.scan(scan, module.startState)
  return { kinds: kinds.filter(kind => kind !== "plain"), faults }
}

describe("an inner language that cannot be had", () => {
  const throws = () => {
    throw new Error("nope")
  }

  test.each([
    ["throws", throws, 'The inner language "x" failed to load: Error: nope'],
    [
      "gives no module",
      () => ({}),
      'The inner language "x" failed to load: `languages` gave something that is no module',
    ],
  ])("leaves the outer colours if `languages` %s", (_, languages, message) => {
    const { kinds, faults } = scanWhole(language(outerRules("x"), { languages }), "k [ a] k")
    expect(kinds).toEqual(["keyword", "monospace", "keyword"])
    expect([...new Set(faults)]).toEqual([message])
  })

  test("is reported once its promise has rejected", async () => {
    const module = language(outerRules("x"), { languages: async () => throws() })
    expect(scanWhole(module, "k [ a]").faults).toEqual([])
    await new Promise(resolve => setTimeout(resolve))
    expect(scanWhole(module, "k [ a]")).toEqual({
      kinds: ["keyword", "monospace"],
      faults: ['The inner language "x" failed to load: Error: nope'],
    })
  })

  test("is asked for once", () => {
    const languages = vi.fn()
    scanWhole(language(outerRules("x"), { languages }), "k [ a] k [ b] k")
    expect(languages.mock.calls).toEqual([["x"]])
  })

  test("is not remembered for every name that a document makes up", () => {
    const languages = vi.fn()
    const module = language(outerRules("*"), { languages })
    const text = Array.from({ length: 1000 }, (_, i) => `[n${i} a]`).join("")
    scanWhole(module, text)
    expect(languages).toHaveBeenCalledTimes(1000)
    scanWhole(module, text)
    expect(languages).toHaveBeenCalledTimes(1900)
  })
})
