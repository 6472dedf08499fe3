import { ensureSyntaxTree, syntaxTree } from "@codemirror/language"
import { TreeCursor } from "@lezer/common"
import { classHighlighter, highlightTree, tagHighlighter, tags } from "@lezer/highlight"
import { describe, expect, test, vi } from "vitest"
import { LONG_BLOCK, MAX_DEPTH } from "../../../src/editor/tree/plan.js"
import { blocks } from "../../../src/index.js"
import { loadBflang } from "../../../src/formats/bflang/index.js"
import { nodesOf, stateWith } from "../../support/edits.js"
import { toyModule, toySample } from "../../support/toy-module.js"

const toy = toyModule()
const treeOf = state => ensureSyntaxTree(state, state.doc.length, Infinity)
const shape = (module, doc) => String(treeOf(stateWith(module, doc)))

/** The name and text of each node around the `|`, innermost first, less the top node. */
function path(module, marked) {
  const state = stateWith(module, marked.replace("|", ""))
  const found = []
  for (let node = treeOf(state).resolveInner(marked.indexOf("|"), 1); node.parent; node = node.parent)
    found.push(`${node.name} ${state.sliceDoc(node.from, node.to)}`)
  return found
}

const script = loadBflang(`<bflang name="Script" dialect="runs"><definition>
  <context id="code">
    <element pattern=" *(?=[^\\s#])" each_line="1" level_block="indent"/>
    <element pattern="#.*" highlight="comment"/>
    <element text='"' context="string"/>
    <element text="(" highlight="paren" starts_block="paren"/>
    <element text=")" highlight="paren" ends_block="paren"/>
    <element text="+" highlight="operator"/>
  </context>
  <context id="string" highlight="string">
    <element pattern="\\\\." highlight="escape"/>
    <element text="{" highlight="brace" starts_block="field" context="field"/>
    <element text='"' ends_context="1"/>
  </context>
  <context id="field">
    <element text="}" highlight="brace" ends_block="field" ends_context="1"/>
    <element text='"' context="string"/>
  </context>
</definition></bflang>`)

/** The toy language, with a block note for each of some ranges. */
const withNotes = ranges => ({
  ...toy,
  scan(scan, state) {
    if (scan.pos === 0)
      for (const [from, to] of ranges)
        scan.note({ role: "block", open: { from, to: from }, close: { from: to, to } })
    return toy.scan(scan, state)
  },
})

describe("blocks", () => {
  test("hold their ends and what lies between", () => {
    expect(shape(toy, "{ a (b) }")).toBe(
      "Document(Block(Opener(bracket),Word,Block(Opener(bracket),Word,Closer(bracket)),Closer(bracket)))",
    )
  })

  test("are in a group of their own name", () => {
    const { type } = treeOf(stateWith(toy, "{}")).topNode.firstChild
    expect([type.is("Block"), type.is("Block:braces"), type.is("Block:other")]).toEqual([true, true, false])
  })

  test("end with their last text if nothing closes them", () => {
    expect(path(toy, "{ (|a b \n } c")).toEqual(["Word a", "Block (a b", "Block { (a b \n }"])
    expect(path(toy, "{ |a \n\n")).toEqual(["Word a", "Block { a"])
  })

  test("leave a stray closer as a run", () => {
    expect(shape(toy, "a }")).toBe("Document(Word,bracket)")
  })

  test("by indentation leave out their indentation, and the comments and blank lines after them", () => {
    expect(path(script, "a\n  |b\n    c\n\n# d\ne")).toEqual([
      "Word b",
      "Level b\n    c",
      "Level a\n  b\n    c",
    ])
  })

  test("each have a node of their extent, however many chunks they span", () => {
    const state = stateWith(toy, `{${toySample.repeat(60)}}`.repeat(3))
    const ranges = new Set(nodesOf(state).map(node => node.replace(/^\d+ /, "")))
    const closed = [...blocks(state)].filter(({ close }) => close.from < close.to)
    expect(closed.length).toBeGreaterThan(100)
    expect(closed.filter(({ open, close }) => !ranges.has(`Block ${open.from}-${close.to}`))).toEqual([])
  })

  test("that are long have one node for their content", () => {
    const { firstChild } = treeOf(stateWith(toy, `{${"a ".repeat(LONG_BLOCK)}}`)).topNode
    expect([firstChild.firstChild.nextSibling.name, firstChild.lastChild.prevSibling.name]).toEqual([
      "Content",
      "Content",
    ])
  })

  test("give their style to all that they hold", () => {
    const marks = toy.marks.map(mark => (mark.name === "braces" ? { ...mark, style: "quote" } : mark))
    const doc = `{ let ${"a ".repeat(40_000)}} let b`
    const highlighter = tagHighlighter(["quote", "keyword"].map(name => ({ tag: tags[name], class: name })))
    const tree = treeOf(stateWith({ ...toy, marks }, doc))
    const classAt = pos => {
      let found = ""
      highlightTree(tree, highlighter, (_from, _to, names) => (found = names), pos, pos + 1)
      return found
    }
    expect([2, 70_000, doc.length - 3].map(classAt)).toEqual(["quote keyword", "quote", "keyword"])
  })
})

describe("notes", () => {
  const notedRanges = (doc, ranges) =>
    nodesOf(stateWith(withNotes(ranges), doc)).filter(node => node.includes("Block"))

  test("nest with each other and with marks, near and far", () => {
    const doc = `a { b c } ${"d ".repeat(3000)}e f`
    const ranges = [
      [0, 6011],
      [4, 7],
      [5000, 5003],
    ]
    expect(notedRanges(doc, ranges)).toEqual([
      "1 Block 0-6011",
      "2 Block 2-9",
      "3 Block 4-7",
      "2 Block 5000-5003",
    ])
  })

  test("get no node if they would cut a block or an earlier note", () => {
    const ranges = [
      [0, 5],
      [10, 13],
      [12, 15],
    ]
    expect(notedRanges("a { b c } d e f", ranges)).toEqual(["1 Block 2-9", "1 Block 10-13"])
  })
})

describe("literals and words", () => {
  test("a string is one node, with its escapes and interpolations in it", () => {
    expect(shape(script, '"a\\n{b "c"}d"')).toBe(
      "Document(Level(string(escape,Block(Opener(brace),Word,string,Closer(brace)))))",
    )
  })

  test("an operator keeps two strings apart", () => {
    expect(shape(script, '"a"+"b"')).toBe("Document(Level(string,operator,string))")
  })

  test.each([
    ["string", `"${"a\\n{b}".repeat(9000)}"`],
    ["comment", `#${"a".repeat(50_000)}`],
    ["Word", "a".repeat(50_000)],
  ])("a %s of many chunks is one node", (name, text) => {
    const nodes = nodesOf(stateWith(script, `x ${text}\ny`))
    expect(nodes.filter(node => node.startsWith("2 "))).toContain(`2 ${name} 2-${text.length + 2}`)
  })

  test("a long string keeps its colour wherever the screen starts", () => {
    const doc = `"${"abc\\n".repeat(20_000)}"`
    const found = []
    highlightTree(
      treeOf(stateWith(script, doc)),
      classHighlighter,
      (...span) => found.push(span),
      70_001,
      70_006,
    )
    expect(found).toEqual([
      [70_001, 70_004, "tok-string"],
      [70_004, 70_006, "tok-string2"],
    ])
  })
})

describe("an embedded language", () => {
  test("has one top node for all its text", () => {
    const inner = toyModule({ id: "inner" })
    const state = stateWith(toyModule({ inner: () => inner }), `a <%${"{ b }".repeat(9000)}%> c`)
    expect(nodesOf(state).filter(node => node.includes("Document"))).toEqual([
      `0 Document 0-${state.doc.length}`,
      "1 Document 4-45004",
    ])
  })
})

describe("hard documents", () => {
  test.each([
    ["closed", "(".repeat(4000) + "/**/" + ")".repeat(4000)],
    ["never closed", "(".repeat(60_000) + "/**/"],
  ])("brackets that are thousands deep and %s overflow no stack", (_, doc) => {
    const state = stateWith(toy, doc)
    const depths = nodesOf(state).map(node => parseInt(node))
    expect(depths.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(MAX_DEPTH + 1)
    let colored = 0
    highlightTree(treeOf(state), classHighlighter, (from, to) => (colored += to - from))
    expect(colored).toBe(doc.length)
  })

  test("an edit and a redraw in a huge flat list make about as many nodes as in a short one", () => {
    const stepsIn = count => {
      let state = stateWith(toy, `{${'"a" (b)\n'.repeat(count)}}`)
      const redraw = () => highlightTree(treeOf(state), classHighlighter, () => {}, state.doc.length - 2000)
      redraw()
      state = state.update({ changes: { from: state.doc.length - 1000, insert: " " } }).state
      const reads = vi.spyOn(state.doc.constructor.prototype, "sliceString")
      const steps = vi.spyOn(TreeCursor.prototype, "nextSibling")
      redraw()
      const counts = [steps.mock.calls.length, reads.mock.calls.length]
      vi.restoreAllMocks()
      return counts
    }
    const [short, long] = [stepsIn(6000), stepsIn(200_000)]
    expect(long[0]).toSatisfy(steps => steps > 500 && steps < short[0] * 1.5)
    expect(long[1]).toSatisfy(reads => reads > 0 && reads < 30)
  })

  test("the nodes of untouched text are kept through an edit", () => {
    const before = stateWith(toy, "{ let a }\n".repeat(2000))
    const bufferAt = (state, pos) => treeOf(state).resolve(pos, 1).parent.context.buffer
    const first = bufferAt(before, 15_002)
    expect(bufferAt(before.update({ changes: { from: 0, insert: "b " } }).state, 15_004)).toBe(first)
  })

  test("a tree of text that is not all scanned has what is", () => {
    const state = stateWith(toy, `{ let ${"a ".repeat(100_000)}}`)
    expect(syntaxTree(state).resolve(2, 1).name).toBe("keyword")
    expect(syntaxTree(state).resolve(150_000, 1).name).not.toBe("Word")
  })
})
