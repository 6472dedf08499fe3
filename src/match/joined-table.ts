import type { Scan } from "../module/scan.js"
import type { Candidate, SubsetTable } from "./dfa/subset.js"
import { MAX_TOKEN, MAX_TRAILING } from "./matcher.js"
import { END_COLUMN, entryOf, MATCH, NO_MATCH, type Table, UNDECIDED } from "./table.js"

// The arrays of the loops below are constants of this file, since one in a field is checked on each use.

/** A positive entry is a row shifted left by this, and below that the event that happens before the character. */
const EVENT_BITS = 11
const EVENT_MASK = 2047
/** When all streams together would grow past this many entries, they start afresh. Rows must fit beside an event. */
const MAX_ENTRIES = 1 << 20
/**
 * The entry for a character that the stream cannot take, plus the table's entry if a match is known to end there.
 * Between this and 0 lie the rows that look ahead, negated.
 */
const LEAVE = -MAX_ENTRIES
const SURROGATE = 0xd800
/** A stream's part of `entries` starts with the column of each ASCII code. Then come its start states, by flag and column. */
const COLUMNS_SIZE = 128
/** How many numbers follow the entries of a row. */
const FACTS = 4

/** Events, each below the offset from the start of a `read` to where its token ends. */
const noted = /* @__PURE__ */ new Int32Array(MAX_TOKEN + 1)
/** The rows of all streams. Memory that is never written to costs nothing. */
const entries = /* @__PURE__ */ new Int32Array(MAX_ENTRIES)
let used = 0
/** Goes up each time that `entries` is emptied. */
let generation = 0

/** Event 0 is none, and event 1 the end of plain text. */
const PLAIN_EVENT = 1

/** What a stream needs to know of the patterns of its table. */
export interface JoinedRules {
  /** The event for a match, or 0 if the stream must be left for it. */
  eventOf(pattern: number): number
  flagAfter(pattern: number, flag: number): number
}

/** A token has ended before a character of `column`, and trailing context will tell which pattern it is. */
interface Lookahead {
  readonly candidates: readonly Candidate[]
  readonly column: number
}

/**
 * A table with its tokens joined end to end. Where the table stops, an entry of the stream names the token that
 * ended and already leads into the next one. So a loop can cross tokens without a branch, which matters: a
 * processor guesses wrong at most ends of tokens, and that costs more than reading them.
 *
 * A state is a row of the table (0 between tokens), a flag, what look-behinds see of the last character, and
 * whether that stands alone. A row holds these after its entries.
 */
export class JoinedTable {
  /** How many events `read` has noted. They last until any stream reads again. */
  count = 0
  /** Where `read` stopped: the flag, and the state of the table or 0 between tokens. */
  flag = 0
  tableRow = 0
  /** The table's entry for the match that ends there, or 0 if that is not known. */
  ending = 0
  private generation = -1
  private base = 0
  private row = 0
  private readonly rows = new Map<number | string, number>()
  private readonly lookaheads = new Map<number, Lookahead>()
  private readonly table: Table
  private readonly width: number
  private readonly flagCount: number
  private readonly rules: JoinedRules

  constructor(table: Table, flagCount: number, rules: JoinedRules) {
    this.table = table
    this.width = table.width
    this.flagCount = flagCount
    this.rules = rules
  }

  /**
   * Starts between tokens, after a character of column `before`. Reads up to `stop`, which is at most `MAX_TOKEN`
   * further, or to a character that it cannot take, and returns where that is.
   */
  read(scan: Scan, start: number, stop: number, flag: number, before: number): number {
    const width = this.width
    if (this.generation !== generation || !hasRoom(width + FACTS)) this.clear()
    const at = this.base + COLUMNS_SIZE + flag * width + before
    this.count = this.ending = 0
    this.row = entries[at] ||= this.rowOf(0, flag, before)
    let pos = start
    for (; (pos = this.readKnown(scan.text, start, pos, stop)) < stop; pos++) {
      const entry = this.settle(scan, pos)
      if (entry < 0) {
        this.ending = entry - LEAVE
        break
      }
      if (entry & EVENT_MASK) noted[this.count++] = ((pos - start) << EVENT_BITS) | (entry & EVENT_MASK)
      this.row = entry >> EVENT_BITS
    }
    this.tableRow = entries[this.row + width]
    this.flag = entries[this.row + width + 1]
    if (this.tableRow >= 0) return pos
    // An empty match comes next, and the character that showed it is not taken.
    this.ending = this.tableRow
    this.tableRow = 0
    return pos - 1
  }

  event(index: number): number {
    return noted[index] & EVENT_MASK
  }

  /** Where the token of an event ends, counted from the start of the `read`. */
  end(index: number): number {
    return noted[index] >> EVENT_BITS
  }

  /**
   * The hot loop. It writes every entry down and keeps those that have an event, so it does not branch. Each
   * `| 0` saves a test for overflow.
   */
  private readKnown(text: string, start: number, pos: number, stop: number): number {
    const base = this.base
    let row = this.row
    let { count } = this
    for (; pos < stop; pos++) {
      const code = text.charCodeAt(pos)
      if (code > 127) break
      const entry = entries[(row + entries[(base + code) | 0]) | 0]
      if (entry <= 0) break
      const event = entry & EVENT_MASK
      noted[count] = ((pos - start) << EVENT_BITS) | event
      count = (count + ((event + EVENT_MASK) >> EVENT_BITS)) | 0
      row = entry >> EVENT_BITS
    }
    this.row = row
    this.count = count
    return pos
  }

  /** The entry for the character at `pos`, once it is built and all that it must look ahead at is read. */
  private settle(scan: Scan, pos: number): number {
    const { text } = scan
    const base = this.base
    const stop = Math.min(scan.end, pos + MAX_TRAILING)
    let entry = -this.row
    while (entry < 0 && entry > LEAVE && pos < stop) {
      const code = text.charCodeAt(pos++)
      entry = (code < 128 && entries[entries[base + code] - entry]) || this.entryOf(-entry, code)
    }
    scan.read(pos)
    return entry > 0 || entry <= LEAVE ? entry : LEAVE
  }

  private clear(): void {
    const size = COLUMNS_SIZE + this.flagCount * this.width
    if (!hasRoom(size + this.width + FACTS)) {
      entries.fill((used = 0))
      generation++
    }
    this.rows.clear()
    this.lookaheads.clear()
    this.generation = generation
    this.base = used
    entries.set(this.table.columns, used)
    used += size
  }

  private entryOf(row: number, code: number): number {
    if ((code & 0xf800) === SURROGATE || !hasRoom(this.width + FACTS)) return LEAVE
    const column = code < 128 ? this.table.columns[code] : this.table.wideColumn(code)
    return (entries[row + column] ||= this.transition(row, column))
  }

  private transition(row: number, column: number): number {
    const table = this.table as SubsetTable
    const at = row + this.width
    const tableRow = entries[at]
    const before = entries[at + 2]
    let flag = entries[at + 1]
    let event = 0
    let ending = 0

    if (tableRow < 0) return LEAVE
    if (tableRow) {
      const lookahead = this.lookaheads.get(row)
      let entry = lookahead ? UNDECIDED : entryOf(table, tableRow, column)
      if (entry > 0) return this.rowOf(entry, flag, column) << EVENT_BITS
      if (entry === UNDECIDED) {
        const candidates = lookahead
          ? table.narrow(lookahead.candidates, column)
          : table.candidates(tableRow, column)
        const best = candidates.at(0)
        column = lookahead?.column ?? column
        if (best ? best.tested : !entries[at + 3]) return LEAVE
        if (best?.guards.length) return -this.rowOf(tableRow, flag, before, 0, { candidates, column })
        if (best) entry = MATCH - best.pattern
      }
      if (entry <= MATCH) ending = entry
      event = entry > MATCH ? PLAIN_EVENT : this.rules.eventOf(MATCH - entry)
      if (!event || event > EVENT_MASK) return LEAVE + ending
      if (entry <= MATCH) flag = this.rules.flagAfter(MATCH - entry, flag)
    }

    let start = entryOf(table, flag * this.width, before)
    let first = entryOf(table, start > 0 ? start : table.lineRow(flag, true), column)
    if (start < 0 && first === NO_MATCH) first = entryOf(table, (start = table.lineRow(flag, false)), column)
    if (first === NO_MATCH) return (this.rowOf(0, flag, column) << EVENT_BITS) | event
    // An empty match comes next. Its row takes the character only so that the event before it is noted.
    if (first <= MATCH) return (this.rowOf(first, flag, column) << EVENT_BITS) | event
    if (first < 0) return LEAVE + ending
    const isLone =
      start > 0 && entryOf(table, first, END_COLUMN) === UNDECIDED && !table.candidates(start, column).length
    return (this.rowOf(first, flag, column, +isLone) << EVENT_BITS) | (event || PLAIN_EVENT)
  }

  /** `lone` is 1 after the first character of a token, if that is plain text unless more of it matches. */
  private rowOf(tableRow: number, flag: number, column: number, lone = 0, lookahead?: Lookahead): number {
    const before = this.table.behindColumn(column)
    const place =
      (lookahead || tableRow < 0 ? (lookahead?.column ?? tableRow) * this.width : tableRow) + before
    const state = (place * this.flagCount + flag) * 2 + lone
    const key = lookahead ? state + keyOf(lookahead.candidates) : state
    let row = this.rows.get(key)
    if (row) return row
    this.rows.set(key, (row = used))
    if (lookahead) this.lookaheads.set(row, lookahead)
    const at = row + this.width
    used = at + FACTS
    entries[at] = tableRow
    entries[at + 1] = flag
    entries[at + 2] = before
    entries[at + 3] = lone
    return row
  }
}

function hasRoom(size: number): boolean {
  return used + size < MAX_ENTRIES
}

/** Those after the first that is sure to match make no difference. */
function keyOf(candidates: readonly Candidate[]): string {
  return JSON.stringify(
    candidates.slice(0, candidates.findIndex(({ guards }) => !guards.length) + 1 || Infinity),
  )
}
