import fs from "node:fs"
import { expect, it } from "vitest"
import { readDefinition } from "../../src/formats/bflang/definition.js"
import { lazyTable } from "../../src/formats/bflang/dialect/table.js"
import { grammarModule } from "../../src/formats/bflang/module.js"
import { language, show } from "./support.js"

const read = name => fs.readFileSync(new URL("../../languages/" + name, import.meta.url), "utf8")

/** The kind of each character and all marks, from scans that are each asked for `step` characters. */
function scanInSteps(module, text, step) {
  const kinds = Array(text.length)
  const marks = []
  const scan = {
    text,
    end: text.length,
    pos: 0,
    run(kind, to) {
      kinds.fill(kind, scan.pos, to)
      scan.pos = Math.max(scan.pos, to)
    },
    mark: (type, from, to, value = 0) => marks.push([type, from, to, value]),
    read() {},
  }
  for (let state = module.startState; scan.pos < text.length;) {
    scan.limit = Math.min(text.length, scan.pos + step)
    state = module.scan(scan, state)
  }
  return { kinds, marks }
}

// One character at a time leaves every token to the careful matcher, and the whole text leaves most to the stream.
it.each(["javascript.js", "python.py", "json.json", "html.html", "css.css", "c.c"])(
  "scans %s alike wherever scans stop",
  sample => {
    const { grammar } = readDefinition(read(sample.replace(/\.\w+$/, ".bflang2")), { include: read })
    const module = grammarModule(grammar, { buildTable: lazyTable })
    const text = read("samples/" + sample)
    const whole = scanInSteps(module, text, Infinity)
    expect(whole.marks.length).toBeGreaterThan(10)
    for (const step of [1, 7, 100]) expect(scanInSteps(module, text, step)).toEqual(whole)
  },
)

it("scans alike when the streams of all languages outgrow their room", () => {
  const words = Array.from({ length: 2000 }, (_, i) => "w" + ((i * 2654435761) >>> 0).toString(36))
  const text = words.join(" ")
  const small = language(`<element pattern="\\d+" highlight="number"/>`)
  // Each of these fills about half of the room.
  for (let round = 0; round < 4; round++) {
    const large = language(`<words highlight="keyword">${text}</words>`)
    expect(show(large, text)).toBe(words.map(word => `[keyword ${word}]`).join(" "))
    expect(show(small, "a 12 b")).toBe("a [number 12] b")
  }
})
