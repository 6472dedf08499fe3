import { Compartment, EditorState } from "@codemirror/state"
import { describe, expect, test, vi } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { runModule } from "../../../src/formats/code/index.js"
import * as api from "../../../src/index.js"
import { Budget } from "../../../src/runs/scan/budget.js"
import { contextAt } from "../../../src/runs/scan/context.js"
import { outlineNow } from "../../../src/runs/outline/outline.js"
import { expectEditedEqualsFresh, snapshot, stateWith } from "../../support/edits.js"
import { cDirectives, setext, setextSample, tex, tiny, tinySample } from "../../support/examples.js"
import { edited, isFresh, loggingState, run, settled, shownFor, shown } from "../../support/runs.js"

/** A module in which each line is one run of code. */
const lines = more =>
  runModule({
    id: "m",
    calculateRuns(text, runs) {
      do text.restOfLine()
      while ((text.next(), runs.add("code") && !text.atEnd))
    },
    ...more,
  })

describe("words", () => {
  test("the sets come first, then the patterns, then the look-up function", () => {
    const module = lines({
      keywords: { keyword: "a1 constructor", second: ["a1", "b"] },
      keywordPatterns: { number: /\w\d/ },
      lookUpWord: word => (word.length <= 2 ? "variable" : undefined),
    })
    expect(shownFor(module, "a1 b c2 d c22 toString").filter(run => run !== " ")).toEqual([
      "a1=keyword",
      "b=second",
      "c2=number",
      "d=variable",
      " c22 toString",
    ])
  })

  test("they are cut from code only, and case counts unless the module says not", () => {
    expect(shownFor(cDirectives, 'if IF "if"')).toEqual(["if=keyword", " IF ", '"if"=double-string'])
    const module = lines({
      ignoreCase: true,
      keywords: { keyword: "If" },
      keywordPatterns: { number: /x\d/ },
    })
    expect(shownFor(module, "IF X1")).toEqual(["IF=keyword", " ", "X1=number"])
  })

  test("a module can change the word characters", () => {
    const keywords = { keyword: "a a-b é𝒳" }
    expect(shownFor(lines({ keywords }), "a-b")).toEqual(["a=keyword", "-b"])
    expect(shownFor(lines({ keywords, wordChars: "-" }), "a-b a-")).toEqual(["a-b=keyword", " a-"])
    expect(shownFor(lines({ keywords, wordChars: c => /\p{L}/u.test(c) }), "é𝒳1a")).toEqual([
      "é𝒳=keyword",
      "1",
      "a=keyword",
    ])
  })

  test("a word may span runs of code, and chunks", () => {
    const module = runModule({
      id: "m",
      keywords: { keyword: "while" },
      calculateRuns(text, runs) {
        while (text.next() && runs.add("code"));
      },
    })
    expect(new Set(shownFor(module, "while ".repeat(3000)))).toEqual(new Set(["while=keyword", " "]))
    expectEditedEqualsFresh(module, "while ", { pieces: ["wh", "ile"], runs: 3 })
  })

  test("completion offers the keywords", () => {
    const { context } = contextAt(runsOf(stateWith(cDirectives, "in")), 2)
    expect(context.completions()).toContainEqual({ label: "int", type: "type" })
    expect(context.comments.line).toBe("//")
  })
})

describe("the cursor", () => {
  function onCursor(doc, use) {
    let result
    stateWith(
      lines({ calculateRuns: (text, runs) => ((result = use(text)), runs.add("code", { to: Infinity })) }),
      doc,
    )
    return result
  }

  test("reads across lines", () => {
    const found = onCursor("ab\ncd\n\nef", text => [
      [text.peek(-1), text.peek(2), text.peek(9), text.slice(1, 4)],
      [text.eat("ab\nx"), text.eat("ab\nc"), text.atLineStart, text.lineStart()],
      [text.match(/^d/), text.match(/(?<=c)d\s*/)[0], text.restOfLine()],
      [text.skipTo("\n\ne"), text.pos, text.skipTo(/f/), text.pos, text.skipTo("z"), text.atEnd, text.next()],
    ])
    expect(found).toEqual([
      ["", "\n", "", "b\nc"],
      [false, true, false, 3],
      [null, "d", ""],
      [true, 5, true, 8, false, true, ""],
    ])
  })
})

describe("kinds", () => {
  const kindsOf = (module, property) => module.kinds.filter(kind => kind[property]).map(kind => kind.name)
  const kinds = ["line-comment", "block-comment", "double-string"]

  test("deny wins, a function decides without lists, and with neither the answer is no", () => {
    const listed = lines({ kinds, spellable: { allow: ["*-comment", "code"], deny: ["line-*"] } })
    expect(kindsOf(listed, "spellcheck")).toEqual(["plain", "block-comment"])
    expect(kindsOf(listed, "completable")).toEqual([])
    expect(kindsOf(lines({ kinds, completable: kind => kind.endsWith("string") }), "completable")).toEqual([
      "double-string",
    ])
  })

  test("built-in kinds have tags, and a module's own their colour, name and order", () => {
    const own = { name: "math", label: "Mathematics", color: "green", order: 1 }
    const module = lines({ kinds: ["attribute-name", "xml-pi", "unheard-of", own] })
    expect(module.kinds.slice(1)).toMatchObject([
      { tag: "attributeName" },
      { tag: "processingInstruction" },
      { tag: undefined },
      own,
    ])
  })

  test("identity, guess and escapes are the module's", () => {
    expect(tex.files.guess("\\documentclass{a}")).toBe(1)
    expect(cDirectives.escape("\n")).toBe("\\n")
    expect(lines({ droppedPaths: "url" })).toMatchObject({ id: "m", name: "m", droppedPaths: "url" })
    expect(() => runModule({ id: "m" })).toThrow(/calculateRuns/)
  })
})

describe("runs of other languages", () => {
  const host = (language, languages) =>
    runModule({
      id: "host",
      languages,
      calculateRuns(text, runs) {
        while (!text.atEnd) {
          const opened = text.eat("«")
          if (opened) runs.add("meta")
          text.skipTo(opened ? "»" : "«")
          if (opened) runs.embed(language)
          else runs.add("code")
        }
      },
      adjustRange: ({ first, last }) => ({ first: first - 2, last }),
    })

  test("the inner language colours them, and gives the context and the outline", () => {
    const state = stateWith(host(tiny), '1«fn f() {} "»2')
    expect(shown(state)).toEqual(expect.arrayContaining(["1", "fn=tiny:keyword", '"=tiny:string', "»2"]))
    expect([1, 5].map(pos => contextAt(runsOf(state), pos).context.language.id)).toEqual(["host", "tiny"])
    expect([...api.outline(state)]).toMatchObject([{ name: "f" }])
  })

  test("it may load late", async () => {
    const state = stateWith(
      host("tiny", async () => tiny),
      "«1»",
    )
    expect(shown(state)).toEqual(["«=meta", "1»"])
    expect(shown(await settled(state))).toEqual(["«=meta", "1=tiny:number", "»"])
  })

  test("edited equals fresh", () => {
    expectEditedEqualsFresh(host(tiny), `a «${tinySample.repeat(9)}» b «1»\n`, {
      pieces: ["«", "»"],
      size: 20_000,
      runs: 3,
    })
  })
})

describe("the function scanner", () => {
  test("amends a heading's end when the next begins", () => {
    const state = stateWith(setext, setextSample)
    const lastWord = to => /\S+$/.exec(state.sliceDoc(0, to))[0]
    expect([...api.outline(state)].map(({ name, depth, to }) => [name, depth, lastWord(to)])).toEqual([
      ["Baking bread", 0, "goes."],
      ["The dough", 1, "overnight."],
      ["The oven", 1, "goes."],
      ["Eating bread", 0, "cooled."],
    ])
    expect([...api.blocks(state, 0, 1)]).toMatchObject([{ name: "section", foldable: true }])
  })

  test("sees the runs, and its entries keep what it says of them", () => {
    const entry = {
      name: "f",
      kind: "system-include",
      from: 2,
      to: 99,
      selection: { from: 3, to: 4 },
      scrollFrom: 1,
      depth: 2,
    }
    const seen = []
    const module = lines({
      scanFunctions: ({ runs, add }) => void (seen.push(runs.length, runs.around(3)), add(entry)),
    })
    expect([...api.outline(stateWith(module, "a\nbcd"))]).toEqual([{ ...entry, to: 5, language: "m" }])
    expect(seen).toEqual([2, { from: 2, to: 5, kind: "code", language: "m" }])
  })

  test("on a long document it waits for idle time, and the last outline stands in", () => {
    const first = stateWith(setext, setextSample.repeat(100))
    snapshot(first)
    const runs = runsOf(first.update({ changes: { from: 0, insert: "New\n===\n" } }).state)
    expect(runs.complete).toBe(false)
    expect(outlineNow(runs)[1].selection.from).toBe(8 + setextSample.indexOf("The dough"))
    let slices = 1
    while (!runs.scanTo(Infinity, new Budget(Infinity, -1))) slices++
    expect(slices).toBeGreaterThan(100)
    expect(outlineNow(runs)[0].name).toBe("New")
  })
})

describe("document data and the life cycle", () => {
  function tracked(hooks) {
    const log = []
    const module = lines({
      setUp: () => log.push("set up"),
      dispose: () => log.push("dispose module"),
      documentData: {
        create: ({ id, location, text }) => (log.push(`create ${location} ${text.peek()}`), { id, edits: 0 }),
        update: (data, changes, { id }) => ({ id, edits: data.edits + changes.newLength - changes.length }),
        recompute: data => ({ ...data, edits: 100 }),
        dispose: data => log.push(`dispose ${data.edits}`),
        ...hooks,
      },
      scanFunctions: ({ add, data }) =>
        void add({ name: String(data?.edits), kind: `${data?.id}`, from: 0, to: 0 }),
    })
    return { log, module }
  }
  const dataOf = state =>
    [...api.outline(state)].map(({ name, kind }) => ({ edits: Number(name), id: kind }))[0]

  test("each document has its own, and each version keeps its own", () => {
    const { log, module } = tracked()
    const first = loggingState(module, "a", api.documentLocation.of("/a.txt")).state
    const second = edited(first, { from: 0, insert: "xy" })
    expect([first, second, run(api.dropColoring, second)].map(dataOf)).toEqual(
      [0, 2, 100].map(edits => ({ edits, id: dataOf(first).id })),
    )
    expect(dataOf(stateWith(module, "b")).id).not.toBe(dataOf(first).id)
    expect(log).toEqual(["set up", "create /a.txt a", "create undefined b"])
  })

  test("scanText disposes of its document, and a disposed module is set up again", () => {
    const { log, module } = tracked()
    module.dispose()
    api.scanText(module, "a")
    module.dispose()
    api.scanText(module, "")
    expect(log).toEqual(["set up", "create undefined a", "dispose 0", "dispose module", "set up"])
  })

  test("another language starts with nothing of the last one's", () => {
    const language = new Compartment()
    const state = EditorState.create({ doc: "if", extensions: language.of(api.syntaxRuns(tracked().module)) })
    expect(shown(state.update({ effects: language.reconfigure(api.syntaxRuns(cDirectives)) }).state)).toEqual(
      ["if=keyword"],
    )
  })
})

describe("a faulty module is reported once, its text is plain, and editing goes on", () => {
  const boom = () => JSON.parse("{")
  /** Lines are comments, except that `misbehave` gets those that start with `!`. */
  const faulty = misbehave =>
    runModule({
      id: "faulty",
      calculateRuns(text, runs) {
        while (!text.atEnd) {
          if (text.peek() === "!" && misbehave(text, runs) === "return") return
          if (text.peek() === "!") continue
          text.restOfLine()
          text.next()
          runs.add("comment")
        }
      },
    })

  test.each([
    ["throws", boom, /faulty failed at offset 2: .*JSON/],
    ["returns early", () => "return", /returned before the end/],
    ["adds empty runs for ever", (_, runs) => runs.add("string"), /does not advance/],
    ["loops without adding", () => {}, /does not advance/],
    ["gives no number", (_, runs) => runs.add("string", { to: NaN }), /integers/],
    ["gives no kind", (_, runs) => runs.add(undefined), /must be a string/],
    [
      "leaves a gap",
      (text, runs) => runs.add("string", { from: (text.pos += 3), to: text.pos }),
      /left a gap/,
    ],
  ])("it %s", (_, misbehave, message) => {
    const { state, errors } = loggingState(faulty(misbehave), "a\n!b\nc\n!d\n")
    expect(shown(state)).toEqual(["a\n=comment", "!b\n", "c\n=comment", "!d\n"])
    expect(shown(edited(state, { from: 2, to: 3 }))).toEqual(["a\nb\nc\n=comment", "!d\n"])
    expect(errors.map(error => error.message)).toEqual([expect.stringMatching(message)])
  })

  test.each([
    ["adjustRange", boom],
    ["adjustRange", () => ({})],
    ["adjustEnd", boom],
    ["lookUpWord", boom],
    ["scanFunctions", boom],
    ["setUp", boom],
    ["documentData", { create: boom }],
  ])("its %s fails", (hook, value) => {
    const { state, errors } = loggingState(lines({ [hook]: value }), "a b\nc\nd")
    const next = edited(edited(state, { from: 1, insert: "x" }), { from: 1, insert: "y" })
    expect(errors).toHaveLength(1)
    vi.spyOn(console, "error").mockImplementationOnce(() => {})
    expect(isFresh(next)).toBe(true)
    vi.restoreAllMocks()
  })
})

describe("on request", () => {
  const doc = "int a; /* b */\n".repeat(20_000)

  test("a range far off screen is coloured without scanning up to it", () => {
    const state = stateWith(cDirectives, doc)
    expect(api.colorRange(state, 270_001, 270_009)).toMatchObject([
      { from: 270_001, to: 270_003, kind: "predefined-symbol" },
      { kind: "plain" },
      { from: 270_007, to: 270_009, kind: "block-comment" },
    ])
    expect(api.scanStats(state).scanned).toBeLessThan(40_000)
    expect(isFresh(state)).toBe(true)
  })

  test("the kind at a position is exact", () => {
    const state = stateWith(cDirectives, `/*${"int\n".repeat(20_000)}`)
    expect([60_002, -1, 1e9].map(pos => api.kindAt(state, pos))).toEqual([
      "block-comment",
      undefined,
      undefined,
    ])
  })

  test("dropping the colouring asks the module again", () => {
    let kind = "keyword"
    const state = stateWith(lines({ lookUpWord: () => kind }), "a")
    kind = "number"
    expect([state, run(api.dropColoring, state)].flatMap(shown)).toEqual(["a=keyword", "a=number"])
    expect(api.dropColoring({ state: EditorState.create(), dispatch: boomOnDispatch })).toBe(false)
  })
})

function boomOnDispatch() {
  throw new Error("nothing should be dispatched")
}
