import { ChangeSet, Text } from "@codemirror/state"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { commentStart } from "../../../src/editor/outline/jump.js"
import { arrange } from "../../../src/editor/outline/rows.js"
import { STEP_SIZE } from "../../../src/editor/core/sliced-work.js"
import { NONE, OutlineTree } from "../../../src/editor/outline/outline-tree.js"

function finish(steps) {
  for (;;) {
    const { done, value } = steps.next()
    if (done) return value
  }
}

/** One entry a line, nested by leading spaces. A name that ends in `;` is a prototype. */
function treeOf(text) {
  const entries = [...text.matchAll(/^( *)(\S+)/gm)].map(({ index, 1: { length: depth }, 2: name }) => {
    const selection = { from: index + depth, to: index + depth + name.length }
    return { name, kind: name.endsWith(";") ? "prototype" : "function", depth, ...selection, selection }
  })
  entries.forEach((entry, index) => {
    for (let inner = index + 1; entries[inner]?.depth > entry.depth; inner++) entry.to = entries[inner].to
  })
  return finish(OutlineTree.build(entries, text.length))
}

const defaults = { filter: "", order: "document", prototypes: false, collapsed: new Set() }

function listed(tree, choices) {
  const { entryAt, level } = finish(arrange(tree, { ...defaults, ...choices }))
  return Array.from(entryAt, index => " ".repeat(level[index] - 1) + tree.entries[index].name)
}

describe("rows", () => {
  const tree = treeOf("zoo\n item10\n item9\n  a.b\nproto;\nApe\n axb")

  test("name order sorts siblings, by number and whatever the case", () => {
    expect(listed(tree, { order: "name" })).toEqual(["Ape", " axb", "zoo", " item9", "  a.b", " item10"])
  })

  test("a filter is plain text, keeps the entries around a match and looks into collapsed ones", () => {
    expect(listed(tree, { filter: " A.B", collapsed: new Set([0]) })).toEqual(["zoo", " item9", "  a.b"])
    expect(listed(tree, { filter: "(" })).toEqual([])
  })

  test("prototypes are listed on request", () => {
    expect(listed(tree, { filter: "proto" })).toEqual([])
    expect(listed(tree, { filter: "proto", prototypes: true })).toEqual(["proto;"])
  })

  test("any outline is arranged as a plain recursion would", () => {
    const line = fc.tuple(fc.nat(3), fc.stringMatching(/^[abc]{1,2};?$/))
    const choices = fc.record({
      filter: fc.constantFrom("", "a", "bc"),
      order: fc.constantFrom("document", "name"),
      prototypes: fc.boolean(),
      collapsed: fc.array(fc.nat(30)).map(indexes => new Set(indexes)),
    })
    const property = fc.property(fc.array(line, { maxLength: 30, size: "max" }), choices, (lines, chosen) => {
      const tree = treeOf(lines.map(([depth, name]) => " ".repeat(depth) + name).join("\n"))
      const nameOf = index => tree.entries[index].name
      const passes = name => name.includes(chosen.filter) && (chosen.prototypes || !name.endsWith(";"))
      const children = parent =>
        [...tree.entries.keys()].filter(
          i => tree.parents[i] === parent && (passes(nameOf(i)) || children(i).length),
        )
      const rowsIn = (parent, indent) =>
        children(parent)
          .sort((a, b) => (chosen.order === "name" ? nameOf(a).localeCompare(nameOf(b)) : 0))
          .flatMap(i => [
            indent + nameOf(i),
            ...(chosen.collapsed.has(i) && !chosen.filter ? [] : rowsIn(i, `${indent} `)),
          ])
      expect(listed(tree, chosen)).toEqual(rowsIn(NONE, ""))
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  test("sorting 20,000 nested or flat entries pauses often and needs no stack", () => {
    for (const depthOf of [() => 0, index => index]) {
      let reads = 0
      const entries = Array.from({ length: 20_000 }, (_, index) => ({
        depth: depthOf(index),
        get name() {
          reads++
          return `n${(index * 7919) % 20_000}`
        },
      }))
      const steps = arrange(finish(OutlineTree.build(entries, 0)), { ...defaults, order: "name" })
      let step
      let most = 0
      for (; !step?.done; reads = 0) {
        step = steps.next()
        most = Math.max(most, reads)
      }
      expect(most).toBeLessThanOrEqual(4 * STEP_SIZE)
      expect(step.value.entryAt.length).toBe(20_000)
    }
  })
})

describe("an outline between rebuilds", () => {
  const text = "one\n two\n three\n\nfour"
  const edited = (spec, tree = treeOf(text)) => {
    const changes = ChangeSet.of(spec, text.length)
    return { tree: tree.map(changes.desc), doc: changes.apply(Text.of(text.split("\n"))) }
  }

  test("finds the innermost entry around a position", () => {
    const { tree, doc } = edited({ from: 0, insert: "\n\n" })
    const nameAt = pos => tree.entries[tree.indexAt(doc, pos)]?.name
    expect([0, 2, 6, 10, 17, 18, 19].map(nameAt)).toEqual([
      undefined,
      "one",
      "two",
      "two",
      "three",
      undefined,
      "four",
    ])
  })

  test("gives positions in the edited text, also for a deleted entry", () => {
    const { tree } = edited({ from: 3, to: 8, insert: "!" })
    expect(tree.entry(2).selection).toEqual({ from: 6, to: 11 })
    expect(tree.entry(1).selection.from).toBe(tree.entry(1).selection.to)
  })

  test("knows an entry again after it is renamed and others are added", () => {
    const { tree, doc } = edited([
      { from: 0, insert: "new\n" },
      { from: 5, to: 8, insert: "renamed" },
      { from: 17, insert: "x" },
    ])
    const rebuilt = treeOf(doc.toString())
    const names = [0, 1, 2, 3].map(index => rebuilt.entries[rebuilt.successorOf(tree, index)].name)
    expect(names).toEqual(["one", "renamed", "three", "xfour"])
  })
})

test.each([
  ["its comment", "x;\n|// a\n// b\nf@"],
  ["a comment above a decorator", "|// a\n#[inline]\nstatic int\n  f@"],
  ["only the nearest comment", "// a\nx\n|// b\nf@"],
  ["no comment across a blank line", "// a\n\n|f@"],
  ["no comment of another statement", "// a\nx;\n|f@"],
])("a jump shows %s", (_, marked) => {
  const text = marked.replace("|", "")
  const doc = Text.of(text.split("\n"))
  const isComment = pos => text.startsWith("//", pos)
  expect(commentStart(doc, text.indexOf("@"), 0, isComment)).toBe(marked.indexOf("|"))
})
