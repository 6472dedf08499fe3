// The fold gutter asks about each line on screen after each keystroke. A walk from the top would pair all the marks
// on screen each time, so here each chunk is paired once, by itself, and only what it leaves open is followed further.
// That is exact until a closer has no opener among these: it may close an outer block, and so end the ones in it.

import { keptForRecent } from "../../util/recent.js"
import type { MarkValue } from "../../module/scan.js"
import { moveSpan, type Span } from "../../module/span.js"
import type { DocumentRuns } from "../document-runs.js"
import { Chunk, eachMark, HAS_BLOCKS, HAS_NOTES } from "../store/chunk.js"
import { Branch, type Node, type RunList } from "../store/run-list.js"
import type { MarkInfo } from "../store/vocabulary.js"
import { type Block, blocksIn, closedBlocks, outerFirst } from "./blocks.js"
import { isEnder } from "./optional-ends.js"
import { BlockStack, type Opened } from "./stack.js"
import { summaryOf } from "./summary.js"

/** On a longer line only the end is asked about, so that it costs no more than a short one. */
const LONG_LINE = 2000

/** The blocks that open in a chunk, with the offsets that they had while it started at `start`. */
interface Paired {
  readonly start: number
  /** The foldable blocks that depend on no other chunk. */
  readonly settled: readonly Block[]
  /** Those that open on the chunk's first line, whose indentation may lie before it, and those that it leaves open. */
  readonly pending: readonly Opened[]
}

/** The foldable blocks whose openers may end in a range, or `null` if they take a walk from the top. */
interface Nearby extends Span {
  readonly blocks: readonly Block[] | null
  /** The same for each chunk that was asked about in this list. */
  readonly byChunk: Map<Node, readonly Block[] | null>
}

const lastNearby = /* @__PURE__ */ new WeakMap<RunList, Nearby>()

/** The foldable blocks whose opener ends on a line, outermost first. */
export function foldableOn(runs: DocumentRuns, from: number, to: number): Block[] {
  const { root } = runs.list
  const onlyMarks = !runs.hasDocumentNotes && !(root.has & HAS_NOTES)
  const nearby = onlyMarks && !root.broken && to - from <= LONG_LINE ? blocksNear(runs, from, to) : null
  const blocks = nearby ?? blocksIn(runs, to, to)
  const found: Block[] = []
  for (let i = 0; i < blocks.length; i++) {
    const { open, close, foldable } = blocks[i]
    if (foldable && open.to >= from && open.to <= to && close.from > to) found.push(blocks[i])
  }
  return found
}

function blocksNear(runs: DocumentRuns, from: number, to: number): readonly Block[] | null {
  const last = lastNearby.get(runs.list)
  if (last && last.from <= from && last.to > to) return last.blocks
  const byChunk = last?.byChunk ?? new Map<Node, readonly Block[] | null>()
  let blocks: readonly Block[] | null = []
  let end = to + 1
  const visit = (node: Node, start: number): void => {
    if (node instanceof Chunk) {
      if (!byChunk.has(node)) byChunk.set(node, foldableIn(runs, node, start))
      const own = byChunk.get(node)
      blocks = own && blocks ? blocks.concat(own) : null
      end = Math.max(end, start + node.length)
    } else if (node instanceof Branch) {
      const { children } = node
      for (let i = 0; i < children.length && start <= to; start += children[i++].length)
        if (start + children[i].reach >= from) visit(children[i], start)
    }
  }
  visit(runs.list.root, 0)
  lastNearby.set(runs.list, { from, to: end, blocks, byChunk })
  return blocks
}

/** The foldable blocks that open in a chunk, in order. */
function foldableIn(runs: DocumentRuns, chunk: Chunk, start: number): Block[] | null {
  const paired = pairedAlone(chunk, { runs, start })
  if (!paired) return null
  const shift = start - paired.start
  const pending = paired.pending.map(({ info, from, to, value, endedAt, closer }) => ({
    info,
    from: from + shift,
    to: to + shift,
    value,
    endedAt: endedAt === undefined ? undefined : endedAt + shift,
    closer: closer && moveSpan(closer, shift),
  }))
  const open = pending.filter(block => block.endedAt === undefined)
  if (open.length > 0 && !findEnds(runs, open, start + chunk.length)) return null
  const blocks = closedBlocks(runs, pending.sort(outerFirst), [])
  for (const { open, close, name } of paired.settled)
    blocks.push({ open: moveSpan(open, shift), close: moveSpan(close, shift), name, foldable: true })
  // Of two that start together, one that is pending is the outer one, and stays first.
  return blocks.sort((a, b) => a.open.from - b.open.from)
}

const pairedAlone = /* @__PURE__ */ keptForRecent(
  64,
  (chunk: Chunk, { runs, start }: { runs: DocumentRuns; start: number }): Paired | null => {
    const opened: Opened[] = []
    const stack = new BlockStack({ opened: block => opened.push(block) })
    let isExact = true
    eachMark(chunk, start, runs.vocabulary, (info, from, to, value) => {
      if (info.has === HAS_BLOCKS && !applyAlone(stack, info, from, to, value)) isExact = false
    })
    if (!isExact) return null
    const firstLineEnd = runs.doc.lineAt(start).to
    const text = runs.doc.sliceString(start, start + chunk.length)
    const pending: Opened[] = []
    const ofSeveralLines: Opened[] = []
    for (const block of opened) {
      if (block.endedAt === undefined || block.from <= firstLineEnd) pending.push(block)
      else if (text.slice(block.to - start, block.endedAt - start).includes("\n")) ofSeveralLines.push(block)
    }
    const settled = closedBlocks(runs, ofSeveralLines.sort(outerFirst), []).filter(block => block.foldable)
    return { start, settled, pending }
  },
)

/** Ends the blocks that are open at `pos`, where a chunk ends, and tells whether their ends are sure. */
function findEnds(runs: DocumentRuns, open: readonly Opened[], pos: number): boolean {
  const stack = new BlockStack({})
  for (const block of open) stack.push(block)
  const isDone = (): boolean => open[0].endedAt !== undefined
  const follow = ({ children }: Branch, start: number): boolean => {
    for (let i = 0; i < children.length && !isDone(); start += children[i++].length) {
      const child = children[i]
      if (start + child.length <= pos) continue
      const summary = start >= pos ? summaryOf(child, runs.vocabulary) : null
      if (summary) {
        for (const { info, from, to, value } of summary)
          if (!isDone() && !applyAlone(stack, info, start + from, start + to, value)) return false
      } else if (start >= pos || !(child instanceof Branch) || !follow(child, start)) return false
    }
    return true
  }
  if (!follow(runs.list.root, 0)) return false
  stack.finish(runs.list.length)
  return true
}

/** Applies a mark to a stack that lacks the outer blocks, and tells whether those could have made no difference. */
function applyAlone(stack: BlockStack, info: MarkInfo, from: number, to: number, value: MarkValue): boolean {
  const depth = stack.blocks.length
  stack.apply(info, from, to, value)
  // The opener of an outer block would end somewhere else.
  if (info.role === "stretch") return depth > 0
  return info.role !== "close" || isEnder(info) || depth === 0 || stack.blocks.length < depth
}
