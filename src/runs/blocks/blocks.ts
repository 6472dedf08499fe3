import type { LevelMark, OpenMark } from "../../module/marks.js"
import type { Span } from "../../module/span.js"
import { BlockWalk, type Opened } from "./walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { levelEnd } from "./level-end.js"
import type { OwnedNote } from "../store/notes.js"
import type { RunList } from "../store/run-list.js"

/** A closed block. One made by indentation or by a heading has an empty `close`. */
export interface Block {
  readonly open: Span
  readonly close: Span
  readonly name: string | undefined
  /** A line break lies between its ends, and its language lets it fold. */
  readonly foldable: boolean
}

interface Answer {
  /** The blocks that touch the range, in order of their openers. */
  readonly blocks: Block[]
  /** Those whose opener is a mark, closed or not. */
  readonly opened: Opened[]
  /** Some of them may close in text that is not scanned yet. */
  readonly undecided: boolean
  /** The most effort that would give the same. It is finite if so many marks were in the way that none was found. */
  readonly goodFor: number
}

interface Found extends Answer, Span {
  readonly list: RunList
}

/** The fold gutter asks line by line, so answers are worked out for this much text at a time. */
const WINDOW = 4096

/**
 * Marks that never pair up have to be replayed for each question. A feature asks after each key, so past this
 * many it does without blocks.
 */
const MAX_REPLAYED = 30_000

const lastFound = /* @__PURE__ */ new WeakMap<DocumentRuns, Found>()

/** The closed blocks that touch a range, in order of their openers, as far as the text is scanned. */
export function blocksIn(runs: DocumentRuns, from: number, to: number, effort = MAX_REPLAYED): Block[] {
  return around(runs, from, to, effort).blocks.filter(
    block => block.open.from <= to && block.close.to >= from,
  )
}

/** The same, after scanning all that they need. */
export function exactBlocks(runs: DocumentRuns, from: number, to: number): Block[] {
  runs.scanTo(runs.strategy.notes ? Infinity : to + 1)
  if (around(runs, from, to, Infinity).undecided) runs.scanTo(Infinity)
  return blocksIn(runs, from, to, Infinity)
}

/** The blocks that are open at `pos`, outermost first. Those that close later have their `closer`. */
export function openBlocksAt(runs: DocumentRuns, pos: number): Opened[] {
  return around(runs, pos, pos, MAX_REPLAYED).opened.filter(
    block => block.from < pos && (block.endedAt ?? pos) >= pos,
  )
}

function around(runs: DocumentRuns, from: number, to: number, effort: number): Found {
  const { list } = runs
  let found = lastFound.get(runs)
  if (found?.list !== list || found.from > from || found.to < to || found.goodFor < effort) {
    // The window stops at the next break, so that a block's end is never taken from stale chunks.
    to = Math.min(to - (to % WINDOW) + WINDOW, Math.max(to, list.nextBreak(to) - 1))
    from -= from % WINDOW
    const gaveUp = { blocks: [], opened: [], undecided: true, goodFor: effort }
    lastFound.set(runs, (found = { list, from, to, ...(find(runs, from, to, effort) ?? gaveUp) }))
  }
  return found
}

function find(runs: DocumentRuns, from: number, to: number, effort: number): Answer | undefined {
  const { list, doc } = runs
  const nextBreak = list.nextBreak(to)
  const stop = Math.max(nextBreak, Math.min(to + 1, list.length))
  const opened: Opened[] = []
  const notes: OwnedNote[] = runs.documentNotes()
  const walk = new BlockWalk(runs, {
    enters: (node, start) => (start <= to && start + node.reach > from) || start + node.length > stop,
    ended: block => block.from <= to && (block.closer?.to ?? block.endedAt!) >= from && opened.push(block),
    noted: note => notes.push(note),
  })
  const waiting = (): boolean => walk.stack[0]?.from <= to
  while (walk.pos < stop && (walk.pos <= to || waiting()) && walk.step())
    if (walk.replayed > effort) return undefined
  if (walk.pos === list.length && nextBreak === list.length) walk.finish()
  for (const block of walk.stack) if (block.from <= to) opened.push(block)
  opened.sort((a, b) => a.from - b.from || (b.endedAt ?? Infinity) - (a.endedAt ?? Infinity) || 0)

  const blocks: Block[] = []
  const add = (
    open: Span,
    close: Span,
    { name, foldable = true }: Pick<OpenMark, "name" | "foldable">,
  ): void => {
    blocks.push({ open, close, name, foldable: foldable && doc.lineAt(open.to).to < close.from })
  }
  for (const block of opened) {
    const type = block.info.type as OpenMark | LevelMark
    const open = { from: block.from, to: block.to }
    if (block.closer) add(open, block.closer, type)
    else if (type.role === "level" && block.endedAt !== undefined) {
      const end = levelEnd(runs, block)
      if (end > doc.lineAt(open.to).to) add(open, { from: end, to: end }, type)
    }
  }
  for (const note of notes) if (note.role === "block") add(note.open, note.close, note)
  if (notes.length) blocks.sort((a, b) => a.open.from - b.open.from || b.close.to - a.close.to)
  return { blocks, opened, undecided: waiting(), goodFor: Infinity }
}
