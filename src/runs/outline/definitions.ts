// The outline of a language that declares none, as no Bluefish file does: its definitions, which are the identifiers
// that go to definition can land on. Nothing says where those end, so that is worked out from blocks and indentation.

import type { Line } from "@codemirror/state"
import { tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import { indentOf } from "../blocks/level-end.js"
import { BlockWalk, type Opened } from "../blocks/walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { kindAt } from "../runs.js"
import { HAS_BLOCKS, HAS_IDENTIFIERS, HAS_NOTES } from "../store/chunk.js"
import { ENTRIES_PER_STEP, type FoundEntry, startOfLead } from "./found-entries.js"
import { nameAt } from "./outline-marks.js"

interface Definition extends Span {
  readonly name: string
  readonly module: LanguageModule
}

/** How many lines are read between two pauses. */
const LINES_PER_STEP = 256
/** How much space can lie between a name and the word that announces it. */
const MAX_GAP = 40

/** Makes an entry of each definition in what is scanned so far. It yields after each small step of work. */
export function* findDefinitions(runs: DocumentRuns): Generator<void, FoundEntry[]> {
  if (!(runs.list.root.has & (HAS_IDENTIFIERS | HAS_NOTES)) && !runs.hasDocumentNotes) return []
  const { definitions, blocks } = yield* definitionsAndBlocks(runs)
  const extents = new Extents(runs, definitions, blocks)
  const entries: FoundEntry[] = []
  const around: Opened[] = []
  let nextBlock = 0
  for (const definition of definitions) {
    if (entries.length % ENTRIES_PER_STEP === 0) yield
    const { name, from, to, module } = definition
    while (nextBlock < blocks.length && blocks[nextBlock].to <= from) around.push(blocks[nextBlock++])
    while (around.length > 0 && around.at(-1)!.endedAt! <= from) around.pop()
    entries.push({
      name,
      kind: "definition",
      from: startOfLead(runs, from),
      to: yield* extents.endOf(definition, around.at(-1)),
      selection: { from, to },
      language: module.id,
      anchor: from,
      holdsOthers: true,
      guessed: true,
    })
  }
  return entries
}

/** The definitions and the blocks of a document, each in order. */
function* definitionsAndBlocks(
  runs: DocumentRuns,
): Generator<void, { definitions: Definition[]; blocks: Opened[] }> {
  const definitions: Definition[] = []
  const blocks: Opened[] = []
  const walk = new BlockWalk(runs, {
    enters: node => (node.has & (HAS_BLOCKS | HAS_IDENTIFIERS | HAS_NOTES)) > 0,
    opened(block) {
      if (block.info.role === "open") blocks.push(block)
    },
    marked(info, from, to) {
      if (info.role === "identifier" && info.type.jump)
        definitions.push({ name: nameAt(runs, from, to), from, to, module: info.module })
    },
    noted(note) {
      if (note.role === "identifier") definitions.push(note)
    },
  })
  while (walk.step()) yield
  walk.finish()
  return { definitions: definitions.sort((a, b) => a.from - b.from), blocks }
}

/** Works out where definitions end. */
class Extents {
  constructor(
    private readonly runs: DocumentRuns,
    private readonly definitions: readonly Definition[],
    private readonly blocks: readonly Opened[],
  ) {}

  /**
   * A definition ends with its body, which is a block that opens in its header or on the line after. The header is the
   * rest of its line, and goes on past the end of any other block there, such as a list of parameters. Without a body,
   * it takes in the lines below that are indented more. `around` is the innermost block that the name lies in.
   */
  *endOf(name: Span, around: Opened | undefined): Generator<void, number> {
    const { doc } = this.runs
    // In `Sub total … End Sub`, the word that announces the name has opened its body.
    if (around && isBody(around) && this.announces(around, name)) return endOfBlock(around)

    const limit = around?.endedAt ?? doc.length
    const indent = indentOf(doc.lineAt(name.from).text)
    let pos = name.from
    let end = name.to
    let inHeader = true
    for (let steps = 1; ; steps++) {
      if (steps % LINES_PER_STEP === 0) yield
      const line = doc.lineAt(pos)
      // In `let a; let b = {…}`, the header of `a` stops at `b`.
      const rival = inHeader ? firstFrom(this.definitions, Math.max(pos, name.to)) : undefined
      const stop = Math.min(line.to, limit, rival?.from ?? Infinity)
      const block = firstFrom(this.blocks, pos)
      if (block && block.from < stop) {
        if (inHeader && isBody(block)) return endOfBlock(block)
        end = endOfBlock(block)
        pos = Math.max(end, block.from + 1)
        continue
      }
      if (stop < line.to) return end
      end = Math.max(end, line.from + line.text.trimEnd().length)

      const next = yield* this.nextLine(line, indent, limit)
      if (!next) return end
      pos = next.from + indentOf(next.text)
      if (indentOf(next.text) <= indent) {
        const body = inHeader ? this.bodyStarting(next, pos) : undefined
        return body ? endOfBlock(body) : end
      }
      inHeader = false
    }
  }

  private announces(opener: Opened, name: Span): boolean {
    if (name.from - opener.to > MAX_GAP) return false
    return /^\w[ \t]+$/.test(this.runs.doc.sliceString(opener.to - 1, name.from))
  }

  /** The next line before `limit` that has code. Comments and strings count only if they are indented more. */
  private *nextLine(after: Line, indent: number, limit: number): Generator<void, Line | undefined> {
    const { doc } = this.runs
    for (let number = after.number + 1; number <= doc.lines; number++) {
      if (number % LINES_PER_STEP === 0) yield
      const line = doc.line(number)
      const start = line.from + indentOf(line.text)
      if (start >= limit) return undefined
      if (start < line.to && (start - line.from > indent || !this.isCommentOrString(start))) return line
    }
    return undefined
  }

  /** The body that opens at the start of the line below a header. A word such as `begin` must be alone on that line. */
  private bodyStarting(line: Line, start: number): Opened | undefined {
    const block = firstFrom(this.blocks, start)
    if (block?.from !== start || !isBody(block)) return undefined
    const text = line.text.trim()
    return /^\w/.test(text) && text.length > block.to - block.from ? undefined : block
  }

  private isCommentOrString(pos: number): boolean {
    const kind = kindAt(this.runs, pos)?.kind
    return kind !== undefined && (kindIs(kind, tags.comment) || kindIs(kind, tags.string))
  }
}

function isBody({ info }: Opened): boolean {
  return info.role === "open" && info.type.mayBeBody === true
}

function endOfBlock(block: Opened): number {
  return block.closer?.to ?? block.endedAt!
}

/** The first of some spans, which are in order, that starts at or after `pos`. */
function firstFrom<Item extends Span>(items: readonly Item[], pos: number): Item | undefined {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (items[middle].from < pos) low = middle + 1
    else high = middle
  }
  return items[low]
}
