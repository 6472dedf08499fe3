// What one question about indentation reads of the document, and the limit on that.
import type { IndentContext } from "@codemirror/language"
import type { Text } from "@codemirror/state"
import type { BlockLayout, Layout } from "../../module/layout.js"
import type { Opened } from "../blocks/stack.js"
import type { DocumentRuns } from "../document-runs.js"
import { nearbyKind } from "./nearby-runs.js"
import { blocksNear, endOf, isComplete, isOpenAt, layoutOfBlock, WINDOW_SIZE } from "./block-window.js"
import { masked } from "./mask.js"

/** What layout needs of CodeMirror's `IndentContext`. Its offsets are those of the runs' document. */
export type Columns = Pick<
  IndentContext,
  "unit" | "simulatedBreak" | "lineIndent" | "column" | "countColumn" | "textAfterPos"
>

/** The same for a document that is the part from `offset` to `end` of the one that `columns` measures. */
export function shifted(columns: Columns, offset: number, end: number): Columns {
  return {
    unit: columns.unit,
    simulatedBreak: columns.simulatedBreak === null ? null : columns.simulatedBreak - offset,
    lineIndent: (pos, bias) => columns.lineIndent(pos + offset, bias),
    column: (pos, bias) => columns.column(pos + offset, bias),
    countColumn: (line, pos) => columns.countColumn(line, pos),
    textAfterPos: pos => columns.textAfterPos(pos + offset).slice(0, end - offset - pos),
  }
}

/** A block that counts for layout. */
export interface RuledBlock {
  readonly opened: Opened
  readonly rule: BlockLayout
}

/** How many stretches of text and windows of blocks one question may read. */
const MAX_READS = 4000
/** How many reads it costs to go out to a block around another. That is done by recursion, whose depth this limits. */
const ENCLOSURE_COST = 20
/** Of a longer stretch without blocks only the two ends are read. */
const MAX_STRETCH = 1000

const NO_LAYOUT: Layout = {}

export class Reader {
  readonly doc: Text
  private reads = 0

  constructor(
    readonly runs: DocumentRuns,
    readonly columns: Columns,
  ) {
    this.doc = runs.doc
  }

  /** So much has been read that all walks stop, and what they found is not to be trusted. */
  get spent(): boolean {
    return this.reads > MAX_READS
  }

  /** The layout of the language at `pos`, which is empty if that declares none. */
  layoutAt(pos: number): Layout {
    const info = nearbyKind(this.runs, Math.min(pos, this.doc.length - 1))
    return (info ?? this.runs).module.layout ?? NO_LAYOUT
  }

  /** The masked text of a stretch within a line. Offsets in it hold from its start and from its end. */
  code(from: number, to: number): string {
    this.reads++
    if (from >= to) return ""
    if (to - from <= MAX_STRETCH) return masked(this.runs, from, to)
    return masked(this.runs, from, from + MAX_STRETCH / 2) + masked(this.runs, to - MAX_STRETCH / 2, to)
  }

  /** The indentation of the line that holds `pos`, before any simulated break. */
  indentAt(pos: number): number {
    const indent = this.columns.lineIndent(pos, -1)
    // CodeMirror counts a byte order mark as white space.
    return indent === 1 && this.doc.lineAt(pos).text[0] === "\ufeff" ? 0 : indent
  }

  /** The innermost block that is open at `pos`, among those whose rule passes a test. */
  blockAround(pos: number, test?: (rule: BlockLayout) => boolean): RuledBlock | undefined {
    this.reads += ENCLOSURE_COST
    if (this.spent) return undefined
    const blocks = blocksNear(this.runs, pos)
    for (let i = blocks.length - 1; i >= 0; i--) {
      const opened = blocks[i]
      const rule = isOpenAt(opened, pos) && layoutOfBlock(this.runs, opened)
      if (rule && (!test || test(rule))) return { opened, rule }
    }
    return undefined
  }

  /** The outermost block that the token at `pos` completes. */
  blockEndedAt(pos: number): RuledBlock | undefined {
    for (const opened of blocksNear(this.runs, pos)) {
      const rule =
        opened.endedAt === pos && opened.from < pos && isComplete(opened) && layoutOfBlock(this.runs, opened)
      if (rule) return { opened, rule }
    }
    return undefined
  }

  /** Of the blocks that end after `from` and no later than `to`, the one that ends last. */
  blockClosedIn(from: number, to: number): Opened | undefined {
    for (let end = to; end > from && !this.spent; end -= (end % WINDOW_SIZE) + 1) {
      this.reads++
      const start = Math.max(from + 1, end - (end % WINDOW_SIZE))
      let last: Opened | undefined
      for (const block of blocksNear(this.runs, end)) {
        const ends = isComplete(block) && block.from < to ? endOf(block)! : -1
        const isLater = ends >= start && ends <= end && (!last || ends > endOf(last)!)
        if (isLater && layoutOfBlock(this.runs, block)) last = block
      }
      if (last) return last
    }
    return undefined
  }

  /** Where the lines start whose blocks by indentation are open at `pos`, innermost first. */
  levelsAround(pos: number): number[] {
    return blocksNear(this.runs, pos)
      .filter(
        block => block.info.type.role === "level" && block.from <= pos && (block.endedAt ?? Infinity) > pos,
      )
      .map(block => this.doc.lineAt(block.from).from)
      .reverse()
  }
}
