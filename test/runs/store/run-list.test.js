import { ChangeSet, Text } from "@codemirror/state"
import fc from "fast-check"
import { describe, expect, test } from "vitest"
import { Chunk } from "../../../src/runs/store/chunk.js"
import { flatText } from "../../../src/runs/scan/flat-text.js"
import { Branch, RunList } from "../../../src/runs/store/run-list.js"

const module = {}
const chunk = (length, { reach = length + 1, from = 0, to = 0 } = {}) =>
  new Chunk({ length, reach, startState: from, endState: to, data: new Uint16Array(), marksStart: 0, has: 0 })
const listOf = chunks =>
  RunList.unscanned(
    module,
    chunks.reduce((sum, { length }) => sum + length, 0),
  ).replace(0, chunks)
const hundreds = count => Array.from({ length: count }, () => chunk(100))
const starts = list => list.chunks().map(({ from }) => from)
const height = node => (node instanceof Branch ? 1 + Math.max(...node.children.map(height)) : 0)

describe("an edit", () => {
  test("drops the chunk that holds it and shifts the rest", () => {
    const list = listOf(hundreds(3)).map(ChangeSet.of({ from: 150, insert: "abc" }, 300))
    expect(starts(list)).toEqual([0, 203])
    expect(list.nextBreak()).toBe(100)
  })

  test("drops a distant chunk that read that far, and none between", () => {
    const list = listOf([chunk(100, { reach: 351 }), ...hundreds(4)])
    expect(starts(list.map(ChangeSet.of({ from: 350, insert: "a" }, 500)))).toEqual([100, 200, 401])
    expect(starts(list.map(ChangeSet.of({ from: 351, insert: "a" }, 500)))).toEqual([0, 100, 200, 401])
  })

  test("drops the next chunk when that may have looked back at it", () => {
    expect(starts(listOf(hundreds(3)).map(ChangeSet.of({ from: 80, to: 81 }, 300)))).toEqual([199])
  })

  test("keeps each other chunk at its mapped place", () => {
    const edit = fc.tuple(
      fc.noBias(fc.nat(30_000)),
      fc.constantFrom(0, 1, 100, 5000),
      fc.constantFrom("", "ab"),
    )
    const old = listOf(hundreds(300))
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 30 }), edits => {
      const specs = edits.map(([from, cut, insert]) => ({ from, to: Math.min(30_000, from + cut), insert }))
      const changes = ChangeSet.of(specs, 30_000)
      const list = old.map(changes)
      expect(list.length).toBe(changes.newLength)
      const kept = old.chunks().filter(({ from, to }) => !changes.touchesRange(from - 32, to))
      expect(starts(list)).toEqual(kept.map(({ from }) => changes.mapPos(from)))
    })
    fc.assert(property, { seed: 1, numRuns: 200 })
  })
})

describe("the list", () => {
  test("breaks where a chunk does not start in the state before it", () => {
    const list = listOf([...hundreds(40), chunk(100, { to: 1 }), ...hundreds(40)])
    expect(list.nextBreak()).toBe(4100)
    expect(list.nextBreak(4100)).toBe(8100)
    expect(list.replace(4000, hundreds(1)).nextBreak()).toBe(8100)
  })

  test("makes gaps of what is left of cut chunks", () => {
    const list = listOf(hundreds(4)).replace(150, hundreds(1))
    expect(starts(list)).toEqual([0, 150, 300])
    expect([list.length, list.nextBreak(), list.nextBreak(150)]).toEqual([400, 100, 250])
  })

  test("stays shallow when it is filled one chunk at a time", () => {
    let list = RunList.unscanned(module, 400_000)
    for (let at = 0; at < list.length; at += 100) list = list.replace(at, hundreds(1))
    expect(height(list.root)).toBeLessThanOrEqual(4)
  })
})

test("flatText equals sliceString", () => {
  const doc = Text.of(Array.from({ length: 3000 }, (_, i) => "x".repeat(i % 4) + (i % 3 || "")))
  const at = fc.noBias(fc.nat(doc.length))
  const property = fc.property(at, fc.oneof(fc.nat(3), at), (from, length) => {
    const to = Math.min(doc.length, from + length)
    expect(flatText(doc, from, to)).toBe(doc.sliceString(from, to))
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})
