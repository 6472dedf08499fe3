import fs from "node:fs"
import { expect, onTestFinished, test, vi } from "vitest"
import { readDefinition } from "../../src/formats/bflang/definition.js"
import { lazyTable } from "../../src/formats/bflang/runs-dialect/table.js"
import { grammarModule } from "../../src/formats/bflang/module.js"
import { Matcher } from "../../src/match/matcher.js"
import { scanInSlices } from "../support/slices.js"
import { language, bracketed } from "../formats/bflang/runs-dialect/support.js"

const read = name => fs.readFileSync(new URL("../../languages/" + name, import.meta.url), "utf8")

// One character at a time leaves every token to the careful matcher, and the whole text leaves most to the joined table.
test.each(["javascript.js", "python.py", "json.json", "html.html", "css.css", "c.c"])(
  "scans %s alike wherever scans stop",
  sample => {
    const { grammar } = readDefinition(read(sample.replace(/\.\w+$/, ".bflang2")), { include: read })
    const module = grammarModule(grammar, { buildTable: lazyTable })
    const text = read("samples/" + sample)
    for (const wantsNames of [false, true]) {
      const whole = scanInSlices(module, text, Infinity, wantsNames)
      expect(whole.marks.length).toBeGreaterThan(10)
      for (const step of [1, 7, 100]) {
        const { kinds, marks } = scanInSlices(module, text, step, wantsNames)
        expect({ kinds, marks }).toEqual({ kinds: whole.kinds, marks: whole.marks })
      }
    }
  },
)

test("scans alike when the joined tables of all languages outgrow their room", () => {
  const words = Array.from({ length: 2000 }, (_, i) => "w" + ((i * 2654435761) >>> 0).toString(36))
  const text = words.join(" ")
  const small = language(`<element pattern="\\d+" highlight="number"/>`)
  // Each of these fills about half of the room.
  for (let round = 0; round < 4; round++) {
    const large = language(`<words highlight="keyword">${text}</words>`)
    expect(bracketed(large, text)).toBe(words.map(word => `[keyword ${word}]`).join(" "))
    expect(bracketed(small, "a 12 b")).toBe("a [number 12] b")
  }
})

test("needs no matcher for a failed token that is all plain text", () => {
  const module = language(`<element pattern="\\n +(?=\\w)" highlight="meta"/>`)
  const match = vi.spyOn(Matcher.prototype, "match")
  onTestFinished(() => match.mockRestore())
  expect(bracketed(module, "a\n    }\n  b\n   ;")).toBe("a\n    }[meta \n  ]b\n   ;")
  expect(match).not.toHaveBeenCalled()
})

test("needs no matcher to give one character back", () => {
  const module = language(`<element pattern="\\d+(\\.\\d+)?" highlight="number"/>`)
  const match = vi.spyOn(Matcher.prototype, "match")
  onTestFinished(() => match.mockRestore())
  expect(bracketed(module, "12.x 3.4.y 5.. ;")).toBe("[number 12].x [number 3.4].y [number 5].. ;")
  expect(match).not.toHaveBeenCalled()
})

test("needs no matcher for the marks of names", () => {
  const module = language(`<binding name="let"/><element pattern="\\w+" defines="let"/>`)
  const match = vi.spyOn(Matcher.prototype, "match")
  onTestFinished(() => match.mockRestore())
  const marked = wantsNames => scanInSlices(module, "ab c ;", Infinity, wantsNames).marks.map(mark => mark[2])
  expect([marked(false), marked(true)]).toEqual([[], [2, 4]])
  expect(match).not.toHaveBeenCalled()
})

test("finds the tokens that start inside a failed one, and the matches that it has passed", () => {
  const module = language(`
    <element pattern="a[bcd]+!" highlight="meta"/>
    <element pattern="c" highlight="number"/>
    <element pattern="ad" highlight="string"/>`)
  expect(bracketed(module, "abb. abcb. adbb. abcd! .")).toBe(
    "abb. ab[number c]b. [string ad]bb. [meta abcd!] .",
  )
})
