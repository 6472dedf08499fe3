// This folder pairs the marks that open and close blocks. No pairing is stored, so a typed `{` rescans nothing. Each
// question walks the run list from the top (`walk.ts`), and passes over distant text by its summary (`summary.ts`).

import type { BlockNote } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import { BlockWalk, type Opened } from "./walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { levelEnd } from "./level-end.js"
import { hasOptionalEnd } from "./optional-ends.js"
import type { RunList } from "../store/run-list.js"

/** A closed block. One made by indentation or by a heading has an empty `close`. */
export interface Block {
  /** The text that opens it, such as `{` or `<div>`. */
  readonly open: Span
  /** The text that closes it. */
  readonly close: Span
  /** What its language calls this sort of block. */
  readonly name: string | undefined
  /** A line break lies between its ends, and its language lets it fold. */
  readonly foldable: boolean
}

interface Answer {
  /** The blocks that touch the range, in order of their openers. */
  readonly blocks: Block[]
  /** The blocks that touch the range and were opened by a mark, closed or not. */
  readonly opened: Opened[]
  /** Some block may close in text that is not scanned yet. */
  readonly undecided: boolean
  /** The walk gave up after this many marks. A question that allows more must walk again. */
  readonly gaveUpAfter?: number
}

/** An answer, with the range and the list that it holds for. */
interface KeptAnswer extends Answer, Span {
  readonly list: RunList
}

/** Questions come in groups about nearby places, so answers are worked out for this much text at a time. */
const WINDOW = 1024

/**
 * Marks that never pair up have to be replayed for each question. A feature asks after each keystroke, so past
 * this many it does without blocks.
 */
export const MAX_REPLAYED = 30_000

const lastAnswers = /* @__PURE__ */ new WeakMap<DocumentRuns, KeptAnswer>()

/** The closed blocks that touch a range, in order of their openers, as far as the text is scanned. */
export function blocksIn(runs: DocumentRuns, from: number, to: number, effort = MAX_REPLAYED): Block[] {
  return answerFor(runs, from, to, effort).blocks.filter(
    block => block.open.from <= to && block.close.to >= from,
  )
}

/** The closed blocks that touch a range, after scanning all that they need. */
export function exactBlocks(runs: DocumentRuns, from: number, to: number): Block[] {
  runs.scanTo(runs.hasDocumentNotes ? Infinity : to + 1)
  if (answerFor(runs, from, to, Infinity).undecided) runs.scanTo(Infinity)
  return blocksIn(runs, from, to, Infinity)
}

/** The blocks that are open at `pos`, outermost first. Those that close later have their `closer`. */
export function openBlocksAt(runs: DocumentRuns, pos: number): Opened[] {
  return answerFor(runs, pos, pos, MAX_REPLAYED).opened.filter(
    block => block.from < pos && (block.endedAt ?? pos) >= pos,
  )
}

/** An answer that covers at least a range. `effort` is how many marks the walk may replay. */
function answerFor(runs: DocumentRuns, from: number, to: number, effort: number): Answer {
  const { list } = runs
  const last = lastAnswers.get(runs)
  if (last?.list === list && last.from <= from && last.to >= to && effort <= (last.gaveUpAfter ?? Infinity))
    return last
  // The window stops at the next break, so that a block's end is never taken from stale chunks.
  const window = {
    from: from - (from % WINDOW),
    to: Math.min(to - (to % WINDOW) + WINDOW, Math.max(to, list.nextBreak(to) - 1)),
  }
  const answer = { list, ...window, ...findBlocks(runs, window, effort) }
  lastAnswers.set(runs, answer)
  return answer
}

function findBlocks(runs: DocumentRuns, { from, to }: Span, effort: number): Answer {
  const { list } = runs
  const nextBreak = list.nextBreak(to)
  const stop = Math.max(nextBreak, Math.min(to + 1, list.length))
  const opened: Opened[] = []
  const notes: BlockNote[] = []
  const walk = new BlockWalk(runs, {
    enters(node, start) {
      const touchesRange = start <= to && start + node.reach > from
      return touchesRange || start + node.length > stop
    },
    ended(block) {
      const end = block.closer?.to ?? block.endedAt!
      if (block.from <= to && end >= from) opened.push(block)
    },
    noted(note) {
      if (note.role === "block") notes.push(note)
    },
  })
  /** Whether a block that opened in or before the range has not ended yet. */
  const awaitsEnd = (): boolean => walk.stack.length > 0 && walk.stack[0].from <= to
  while (walk.pos < stop && (walk.pos <= to || awaitsEnd()) && walk.step()) {
    if (walk.replayed > effort) return { blocks: [], opened: [], undecided: true, gaveUpAfter: effort }
  }
  if (walk.pos === list.length && nextBreak === list.length) walk.finish()
  for (const block of walk.stack) if (block.from <= to) opened.push(block)
  opened.sort(outerFirst)
  return { blocks: closedBlocks(runs, opened, notes), opened, undecided: awaitsEnd() }
}

export function outerFirst(a: Opened, b: Opened): number {
  if (a.from !== b.from) return a.from - b.from
  if (a.endedAt === b.endedAt) return 0
  return (b.endedAt ?? Infinity) - (a.endedAt ?? Infinity)
}

/** Turns paired marks and notes into blocks. No code past this point knows which of the two a block came from. */
export function closedBlocks(
  runs: DocumentRuns,
  opened: readonly Opened[],
  notes: readonly BlockNote[],
): Block[] {
  const blocks: Block[] = []
  const add = (open: Span, close: Span, name: string | undefined, mayFold = true): void => {
    blocks.push({ open, close, name, foldable: mayFold && runs.doc.lineAt(open.to).to < close.from })
  }
  for (const block of opened) {
    const { type } = block.info
    // Emphasis and the like are blocks only so that the tree can style what they hold.
    if (type.style && type.foldable === false) continue
    const close = block.closer && !endsWithPrefix(runs, block) ? block.closer : impliedClose(runs, block)
    if (close) add({ from: block.from, to: block.to }, close, type.name, type.foldable)
  }
  for (const note of notes) add(note.open, note.close, note.name)
  if (notes.length > 0) blocks.sort((a, b) => a.open.from - b.open.from || b.close.to - a.close.to)
  return blocks
}

/** Whether a block was closed by a line that does not belong to it, as a quote is by one without a `>`. */
function endsWithPrefix({ doc }: DocumentRuns, { closer }: Opened): boolean {
  return closer !== undefined && closer.from === closer.to && doc.lineAt(closer.from).from === closer.from
}

/**
 * The empty closer of a block that has no closing text, if it has ended and is longer than its first line. Such are
 * blocks by indentation or heading, quotes and list items, and elements whose end tag is left out.
 */
function impliedClose(runs: DocumentRuns, block: Opened): Span | undefined {
  const needsCloser = block.info.role === "open" && !block.info.type.marker && !hasOptionalEnd(block)
  if (block.endedAt === undefined || (needsCloser && !block.closer)) return undefined
  const firstLineEnd = runs.doc.lineAt(block.to).to
  if (block.endedAt <= firstLineEnd + 1) return undefined
  const end = levelEnd(runs, block)
  return end > firstLineEnd ? { from: end, to: end } : undefined
}
