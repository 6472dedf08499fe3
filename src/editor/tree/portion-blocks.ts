// Finds the blocks that a portion has to place, and the text that each one's node covers.

import { levelEndIn } from "../../runs/blocks/level-end.js"
import { BlockStack, type Opened } from "../../runs/blocks/stack.js"
import { summaryOf } from "../../runs/blocks/summary.js"
import { Chunk, eachMark, markCount, MarkSlot } from "../../runs/store/chunk.js"
import { Branch, type Node } from "../../runs/store/run-list.js"
import { kindIdAt } from "../../runs/store/segments.js"
import type { KindInfo, MarkInfo, Vocabulary } from "../../runs/store/vocabulary.js"
import type { MarkValue } from "../../module/scan.js"
import type { Span } from "../../module/span.js"
import { memoized } from "../../util/cache.js"
import type { Portion, Source } from "./portion.js"

/**
 * Marks that never pair up have to be replayed after each edit. Past this many, a branch does without the blocks
 * that span its children, which then end where a child does.
 */
const MAX_REPLAYED = 10_000

interface Mark extends Span {
  readonly info: MarkInfo
  readonly value: MarkValue
  /** The index of the child that holds it. */
  readonly child: number
}

/**
 * The blocks that a portion places, in the order in which they open. A chunk places all of its blocks. A branch places
 * those that open in one child and end in another, and leaves the rest to portions of its children.
 */
export function blocksOf(portion: Portion): Opened[] {
  const { node } = portion.source
  const marks = node instanceof Chunk ? marksInChunk(portion, node) : marksInSummaries(portion, node)
  if (marks.length === 0) return []
  const blocks: Opened[] = []
  const stack = new BlockStack({ opened: block => blocks.push(block) })
  const spanning = new Set<Opened>()
  let child = marks[0].child
  const goToChild = (index: number): void => {
    if (index === child) return
    child = index
    // The blocks further out were open at an earlier border too, and are known.
    for (let i = stack.blocks.length - 1; i >= 0 && !spanning.has(stack.blocks[i]); i--)
      spanning.add(stack.blocks[i])
  }
  for (let i = firstOwnMark(portion, marks); i < marks.length; i++) {
    const mark = marks[i]
    goToChild(mark.child)
    stack.apply(mark.info, mark.from, mark.to, mark.value)
  }
  if (node instanceof Branch) goToChild(childAt(node, portion.to - 1).index)
  stack.finish(portion.to)
  return node instanceof Branch ? blocks.filter(block => spanning.has(block)) : blocks
}

/** The index after the mark that opens the block around the portion. */
function firstOwnMark({ from, opener }: Portion, marks: readonly Mark[]): number {
  for (let i = 0; opener && marks[i]?.from === from; i++) {
    if (marks[i].info === opener.info && marks[i].value === opener.value) return i + 1
  }
  return 0
}

function marksInChunk({ source, from, to }: Portion, chunk: Chunk): Mark[] {
  const { data, markValues } = chunk
  const marks: Mark[] = []
  for (
    let at = firstMarkFrom(chunk, from);
    at < data.length && data[at + MarkSlot.From] < to;
    at += MarkSlot.Size
  ) {
    marks.push({
      info: source.vocabulary.marks[data[at + MarkSlot.TypeId]],
      from: data[at + MarkSlot.From],
      to: data[at + MarkSlot.To],
      value: markValues[data[at + MarkSlot.ValueIndex]],
      child: 0,
    })
  }
  return marks
}

/** The marks in a branch's portion that the summaries of its children have. */
function marksInSummaries({ source: { vocabulary }, from: start, to: end }: Portion, node: Branch): Mark[] {
  const marks: Mark[] = []
  let child = 0
  const add = (info: MarkInfo, from: number, to: number, value: MarkValue): void => {
    if (from >= start && from < end) marks.push({ info, from, to, value, child })
  }
  const addSummary = (inner: Node, offset: number): void => {
    if (offset >= end || offset + inner.length < start) return
    const summary = summaryOf(inner, vocabulary)
    if (summary) for (const { info, from, to, value } of summary) add(info, offset + from, offset + to, value)
    else if (inner instanceof Chunk) eachMark(inner, offset, vocabulary, add)
    else if (inner instanceof Branch) eachChild(inner, offset, addSummary)
  }
  if (replayedBelow(node, vocabulary) <= MAX_REPLAYED) {
    eachChild(node, 0, (inner, offset) => {
      addSummary(inner, offset)
      child++
    })
  }
  return marks
}

/** How many marks it takes to pair the blocks of a branch's children. */
const replayedBelow = /* @__PURE__ */ memoized((branch: Branch, vocabulary: Vocabulary): number => {
  let count = 0
  for (const child of branch.children) {
    const summary = summaryOf(child, vocabulary)
    if (summary) count += summary.length
    else if (child instanceof Branch) count += replayedBelow(child, vocabulary)
    else if (child instanceof Chunk) count += markCount(child)
  }
  return count
})

export function eachChild(branch: Branch, start: number, visit: (child: Node, start: number) => void): void {
  for (const child of branch.children) {
    visit(child, start)
    start += child.length
  }
}

/** The child of a branch that holds `pos`, and where it starts. */
export function childAt({ children }: Branch, pos: number): { index: number; start: number } {
  let index = 0
  let start = 0
  while (index < children.length - 1 && start + children[index].length <= pos)
    start += children[index++].length
  return { index, start }
}

/** The chunk of a source that holds `pos`, and where it starts. */
function chunkAt(source: Source, pos: number): { chunk: Chunk; start: number } | undefined {
  let node: Node = source.node
  let start = 0
  while (node instanceof Branch) {
    const found = childAt(node, pos - start)
    start += found.start
    node = node.children[found.index]
  }
  return node instanceof Chunk ? { chunk: node, start } : undefined
}

/** Where a block's node starts. The indentation that a level mark covers is not part of it. */
export function startOf(source: Source, { info, from, to }: Opened): number {
  if (info.role !== "level" || from === to) return from
  const start = to - source.doc.sliceString(source.offset + from, source.offset + to).trimStart().length
  // Another block that opens in the indentation has to stay inside this one.
  return start > from && openingsIn(source, { from, to: start }) > 1 ? from : start
}

/** The closer of a block's node, which ends by `limit`. It is empty, at the node's end, if there is none. */
export function closerOf(source: Source, block: Opened, limit: number): Span {
  const { closer } = block
  // A match such as `#else` closes one block and opens the next, to which it then belongs.
  if (closer && closer.from < Math.min(closer.to, limit) && openingsIn(source, closer) === 0)
    return closer.to <= limit ? closer : { from: closer.from, to: limit }
  const end = endWithoutCloser(source, block, limit)
  return { from: end, to: end }
}

/** A block without a closer ends with its last text. */
function endWithoutCloser(source: Source, block: Opened, limit: number): number {
  const { doc, offset } = source
  const from = offset + block.from
  let end = offset + Math.min(block.endedAt!, limit)
  if (block.info.role === "level") {
    const inDocument = { ...block, from, to: offset + block.to, endedAt: end }
    end = Math.min(
      end,
      levelEndIn(doc, pos => kindIn(source, pos - offset), inDocument),
    )
  }
  while (end > from) {
    const line = doc.lineAt(end)
    const { length } = line.text.slice(0, end - line.from).trimEnd()
    if (length > 0) return line.from + length - offset
    end = line.from - 1
  }
  return block.from
}

function kindIn(source: Source, pos: number): KindInfo | undefined {
  const found = chunkAt(source, pos)
  if (!found) return undefined
  const { chunk, start } = found
  return source.vocabulary.kinds[kindIdAt(chunk.data, Math.min(pos - start, chunk.length - 1))]
}

/** How many blocks open within a range of a source. */
export function openingsIn(source: Source, { from, to }: Span): number {
  let count = 0
  for (let pos = from; pos < to;) {
    const found = chunkAt(source, pos)
    if (!found || found.start + found.chunk.length <= pos) break
    const { chunk, start } = found
    for (let at = firstMarkFrom(chunk, pos - start); at < chunk.data.length; at += MarkSlot.Size) {
      if (start + chunk.data[at + MarkSlot.From] >= to) break
      const { role } = source.vocabulary.marks[chunk.data[at + MarkSlot.TypeId]]
      if (role === "open" || role === "level") count++
    }
    pos = start + chunk.length
  }
  return count
}

/** Where in a chunk's data the first mark lies that starts at or after `pos`. */
function firstMarkFrom(chunk: Chunk, pos: number): number {
  const { data, marksStart } = chunk
  let low = 0
  let high = markCount(chunk)
  while (low < high) {
    const middle = (low + high) >> 1
    if (data[marksStart + middle * MarkSlot.Size + MarkSlot.From] >= pos) high = middle
    else low = middle + 1
  }
  return marksStart + low * MarkSlot.Size
}
