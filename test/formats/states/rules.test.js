import { describe, expect, test } from "vitest"
import { runsOf } from "../../../src/editor/core/field.js"
import { stateTable } from "../../../src/formats/states/index.js"
import { blocks, contextStack, identifiers, LanguageError, outline, scanStats } from "../../../src/index.js"
import { contextAt } from "../../../src/runs/scan/context.js"
import { expectEditedEqualsFresh, stateWith } from "../../support/edits.js"
import { tiny, tinySample } from "../../support/examples.js"
import { edited, loggingState, shownFor, shown } from "../../support/runs.js"

const table = (start, more = {}, rest = {}) => stateTable({ name: "t", states: { start, ...more }, ...rest })

describe("matching, as in Bespin", () => {
  test("the first rule wins, whatever its length, and each keeps its flags", () => {
    const module = table([
      { regex: /^a/i, tag: "short" },
      { regex: /^ab|^Bc/, tag: "long" },
    ])
    expect(shownFor(module, "Abbc Bc")).toEqual(["A=short", "bbc ", "Bc=long"])
  })

  test("a regex sees only the rest of its line", () => {
    expect(shownFor(table([{ regex: /^\bin\b/, tag: "keyword" }]), "pin")).toEqual(["p", "in=keyword"])
    expect(shownFor(table([{ regex: /^"[^"]*"?$/, tag: "string" }]), '"a\nb')).toEqual(['"a=string', "\nb"])
  })

  test("an unanchored match counts for its length only", () => {
    expect(shownFor(table([{ regex: /b+/, tag: "b" }]), "aabb")).toEqual(["aabb=b"])
    expect(shownFor(table([{ regex: /^x|bb/, tag: "b" }]), "abbc")).toEqual(["ab=b", "bc"])
  })

  test("one character is plain when no rule matches", () => {
    expect(shownFor(table([{ regex: /^\d+/, tag: "number" }]), "1 2")).toEqual(["1=number", " ", "2=number"])
    expect(shownFor(table([{ regex: /^[\udc00-\udfff]/, tag: "half" }]), "😀")).toEqual(["😀"])
  })

  test("the state carries over lines, and no rule runs at a line's end", () => {
    const module = table([{ regex: /^\{/, tag: "comment", then: "note" }], {
      note: [
        { regex: /^$/, then: "start" },
        { regex: /^\}/, tag: "comment", then: "start" },
        { regex: /^[^}]+/, tag: "comment" },
      ],
    })
    expect(shownFor(module, "{a\n\nb}c")).toEqual(["{a=comment", "\n\n", "b}=comment", "c"])
  })

  test("an empty match changes the state, and one that changes nothing lets later rules try", () => {
    const module = table([{ regex: /^\s*/ }, { regex: /^(?=\d)/, then: "digits" }], {
      digits: [{ regex: /^\d+/, tag: "number", then: "start" }],
    })
    const { state, errors } = loggingState(module, "a 12")
    expect(shown(state)).toEqual(["a ", "12=number"])
    expect(errors).toEqual([])
  })

  test("symbol gives definitions with values, also from a look-ahead", () => {
    const module = table([{ regex: /^var(?= (\w+) = require\('(.*?)'\))/, tag: "keyword", symbol: "$1:$2" }])
    expect([...identifiers(stateWith(module, "var fs = require('node:fs')"))]).toEqual([
      { name: "fs", value: "node:fs", from: 4, to: 6, language: "t" },
    ])
  })

  test("regexSetting takes the table's default or the host's value", () => {
    const spec = {
      name: "t",
      settings: { special: "^a" },
      states: { start: [{ regexSetting: "special", tag: "x" }] },
    }
    expect(shownFor(stateTable(spec), "ab")).toEqual(["a=x", "b"])
    expect(shownFor(stateTable(spec, { settings: { special: /^B/i } }), "ab")).toEqual(["a", "b=x"])
  })

  test("tags map to highlight tags", () => {
    const rules = ["directive", "number", "mine", "private"].map(tag => ({ regex: /^x/, tag }))
    const module = table(rules, {}, { tags: { mine: { tag: "typeName", color: "red" } }, fileexts: ["T"] })
    expect(module.kinds.map(kind => kind.tag)).toEqual([
      undefined,
      "processingInstruction",
      "number",
      "typeName",
      undefined,
    ])
    expect(module.kinds[3].color).toBe("red")
    expect(module.files.suffixes).toEqual([".t"])
  })
})

describe("the keys that Bespin lacked", () => {
  const nesting = table(
    [
      { regex: /^\(\*/, tag: "comment", push: "comment" },
      { regex: /^#/, lineStart: true, tag: "directive", push: "directive" },
    ],
    {
      comment: [
        { regex: /^\(\*/, tag: "comment", push: "comment" },
        { regex: /^\*\)/, tag: "comment", pop: true },
        { regex: /^./, tag: "comment" },
      ],
      directive: [
        { regex: /^"/, tag: "string", push: "string" },
        { regex: /^./, tag: "directive" },
        { lineEnd: true, pop: true },
      ],
      string: [
        { regex: /^./, tag: "string" },
        { lineEnd: true, pop: true },
      ],
    },
  )

  test("push and pop nest", () => {
    expect(shownFor(nesting, "(* (* *) *) *)")).toEqual(["(* (* *) *)=comment", " *)"])
    expect(contextStack(stateWith(nesting, "(* (* "), 6)).toEqual(["start", "comment", "comment"])
  })

  test("lineStart holds in the first column, and lineEnd leaves each state that has it", () => {
    expect(shownFor(nesting, '#a "b\nc #d')).toEqual(["#a =directive", '"b=string', "\nc #d"])
  })

  test("ten rules give folds, an outline, definitions, completions and comment markers", () => {
    const state = stateWith(tiny, tinySample)
    const entries = [...outline(state)].map(({ name, kind, from, to }) => [
      name,
      kind,
      state.sliceDoc(from, to).at(-1),
    ])
    expect(entries).toEqual([
      ["collatz", "function", "}"],
      ["next", "function", "}"],
    ])
    expect([...blocks(state)].map(block => block.foldable)).toEqual([true, true, true, false])
    expect([...identifiers(state)].map(({ name }) => name)).toEqual(["limit", "collatz", "steps", "next"])
    const at = text => contextAt(runsOf(state), tinySample.indexOf(text)).context
    expect(at("while").completions()).toContainEqual({ label: "true", type: "constant" })
    expect(at("while").comments).toEqual({ line: "#" })
    expect(at("takes").completions()).toEqual([])
  })

  test("word lists ignore case when their regex does", () => {
    const module = table([{ regex: /^[a-z]+/i, words: { keyword: ["Select"] } }])
    expect(shownFor(module, "SELECT selects")).toEqual(["SELECT=keyword", " selects"])
  })

  test("level makes blocks of headings and of indentation", () => {
    const headings = table([
      { regex: /^(#+) (.*)/, lineStart: true, tag: "heading", level: "$1", outline: "heading" },
    ])
    const found = [...outline(stateWith(headings, "# a\n## b\ntext\n# c\n"))]
    expect(found.map(({ name, depth, to }) => [name, depth, to])).toEqual([
      ["a", 0, 13],
      ["b", 1, 13],
      ["c", 0, 17],
    ])
    const indented = table([{ regex: /^( *)(?=\S)/, lineStart: true, level: "$1" }])
    expect(
      [...blocks(stateWith(indented, "a\n  b\nc"))].map(({ open, close }) => [open.from, close.to]),
    ).toEqual([[0, 5]])
  })

  test("endsEntry tells a prototype from a function", () => {
    const module = table([
      { regex: /^(\w+)(\()/, name: "$1", outline: { kind: "function", bodilessKind: "prototype" } },
      { regex: /^;/, endsEntry: true },
      { regex: /^\{/, open: "body" },
      { regex: /^\}/, close: "body" },
    ])
    const found = [...outline(stateWith(module, "f(); {} g() {}"))]
    expect(found.map(({ name, kind }) => `${kind} ${name}`)).toEqual(["prototype f", "function g"])
  })

  test("edited equals fresh", () => {
    expectEditedEqualsFresh(tiny, tinySample, { pieces: ["fn ", "let ", "fn f() {"] })
    expectEditedEqualsFresh(nesting, '(* a (* b *) *)\n#x "y\nz\n', { pieces: ["(*", "*)"] })
  })

  test("a typed brace rescans little", () => {
    const state = edited(stateWith(tiny, tinySample.repeat(1000)), { from: 80, insert: "{" })
    expect(scanStats(state).scanned).toBeLessThan(4096)
  })
})

describe("faulty tables", () => {
  const failure = states => {
    try {
      stateTable({ name: "t", states })
    } catch (error) {
      expect(error).toBeInstanceOf(LanguageError)
      return error.message
    }
  }

  test.each([
    [
      { start: [], b: [{ regex: /^a/ }, { regex: /^b/, then: "c" }] },
      /^t:2:2: Rule 2 of state "b" .* unknown state "c"/,
    ],
    [{ start: [{ regex: /^a/, push: "constructor" }] }, /unknown state "constructor"/],
    [{ other: [] }, /no state "start"/],
    [undefined, /`name` and `states`/],
    [{ start: {} }, /array of rules/],
    [{ start: [null] }, /must be an object/],
    [{ start: [{ tag: "a" }] }, /exactly one of/],
    [{ start: [{ regex: "(" }] }, /cannot be used, \/\(\//],
    [{ start: [{ regex: {} }] }, /regular expression or a string/],
    [{ start: [{ regexSetting: "toString" }] }, /setting "toString", which has no value/],
    [{ start: [{ regex: /^a/, then: "js:start" }] }, /"js:start" in `then`/],
    [{ start: [{ regex: /^a/, tag: 3 }] }, /type string for `tag`/],
    [{ start: [{ regex: /^a/, level: "$1" }] }, /captures are \$0 to \$0/],
    [{ start: [{ regex: /^a/, level: -1 }] }, /whole number/],
    [{ start: [{ regex: /^a/, words: { keyword: [1] } }] }, /word list "keyword"/],
    [{ start: [{ lineEnd: true }, { lineEnd: true }] }, /second `lineEnd`/],
  ])("%j is refused at load", (states, message) => expect(failure(states)).toMatch(message))

  test.each([{ fileexts: "c" }, { subsyntaxes: [1] }, { label: 1 }, { tags: { a: { tag: 1 } } }])(
    "a table with %j is refused",
    more => expect(() => table([], {}, more)).toThrow(/^t:1:1: The table's `.*` must be/),
  )

  test("an unknown key gets a warning", () => {
    const warnings = []
    stateTable(
      { name: "t", states: { start: [{ regex: /^a/, next: "b" }] } },
      { onWarning: w => warnings.push(w) },
    )
    expect(warnings).toEqual([{ file: "t", line: 1, column: 1, message: expect.stringContaining('"next"') }])
  })

  test("names stay data", () => {
    const states = JSON.parse(`{
      "start": [{"regex": "^\\\\w+", "words": {"__proto__": "constructor"}, "then": "__proto__"}],
      "__proto__": [{"regex": "^\\\\w+", "tag": "constructor", "words": {}}]}`)
    expect(shownFor(stateTable({ name: "t", states }), "constructor toString")).toEqual([
      "constructor=__proto__",
      " ",
      "toString=constructor",
    ])
  })
})
