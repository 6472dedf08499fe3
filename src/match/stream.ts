import type { Scan } from "../module/scan.js"
import type { Candidate, SubsetTable } from "./dfa/subset.js"
import { MAX_TOKEN, MAX_TRAILING } from "./matcher.js"
import { END_COLUMN, entryOf, MATCH, NO_MATCH, type Table, UNDECIDED } from "./table.js"

// The loops below use only constants of this file: an imported or exported one is fetched on each use.

/** A positive entry is a row shifted left by this, and below that the event that happens before the character. */
const EVENT_BITS = 12
const EVENT_MASK = 4095
/** A stream that would grow past this many entries starts afresh. Rows must fit beside an event. */
const MAX_ENTRIES = 1 << 19
/**
 * The entry for a character that the stream cannot take, plus the table's entry if a match is known to end there.
 * Between this and 0 lie the rows that look ahead, negated.
 */
const LEAVE = -MAX_ENTRIES
const MAX_LOOKAHEAD = MAX_TRAILING
const SURROGATE = 0xd800
/** The entries follow the column of each ASCII code, since a second array costs the hot loop a second check. */
const COLUMNS_SIZE = 128
/** How many numbers follow the entries of a row. */
const FACTS = 4

const noted = /* @__PURE__ */ new Int32Array(MAX_TOKEN + 1)

/** Event 0 is none, and event 1 the end of plain text. */
const PLAIN_EVENT = 1

/** What a stream needs to know of the patterns of its table. */
export interface StreamRules {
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
 * whether that stands alone. A row holds these after its entries. The first rows give the start states by flag.
 */
export class Stream {
  /**
   * The events of the last `read` of any stream. Above the event's 12 bits, each has the offset from the start
   * to where its token ends.
   */
  readonly noted = noted
  count = 0
  /** Where `read` stopped: the flag, and the state of the table or 0 between tokens. */
  flag = 0
  tableRow = 0
  /** The table's entry for the match that ends there, or 0 if that is not known. */
  ending = 0
  #next!: Int32Array
  #size = 0
  #row = 0
  readonly #rows = new Map<number | string, number>()
  readonly #lookaheads = new Map<number, Lookahead>()
  readonly #table: Table
  readonly #width: number
  readonly #flagCount: number
  readonly #rules: StreamRules

  constructor(table: Table, flagCount: number, rules: StreamRules) {
    this.#table = table
    this.#width = table.width
    this.#flagCount = flagCount
    this.#rules = rules
    this.#clear()
  }

  /**
   * Starts between tokens, after a character of column `before`. Reads up to `stop`, which is at most `MAX_TOKEN`
   * further, or to a character that it cannot take, and returns where that is.
   */
  read(scan: Scan, start: number, stop: number, flag: number, before: number): number {
    const width = this.#width
    if (this.#isFull) this.#clear()
    this.count = this.ending = 0
    this.#row = this.#next[COLUMNS_SIZE + flag * width + before] || this.#start(flag, before)
    let pos = start
    for (; (pos = this.#readKnown(scan.text, start, pos, stop)) < stop; pos++) {
      const entry = this.#settle(scan, pos)
      if (entry < 0) {
        this.ending = entry - LEAVE
        break
      }
      if (entry & EVENT_MASK) noted[this.count++] = ((pos - start) << EVENT_BITS) | (entry & EVENT_MASK)
      this.#row = entry >> EVENT_BITS
    }
    this.tableRow = this.#next[this.#row + width]
    this.flag = this.#next[this.#row + width + 1]
    return pos
  }

  /**
   * The hot loop. It writes every entry down and keeps those that have an event, so it does not branch. Each
   * `| 0` saves a test for overflow.
   */
  #readKnown(text: string, start: number, pos: number, stop: number): number {
    const next = this.#next
    let row = this.#row
    let { count } = this
    for (; pos < stop; pos++) {
      const code = text.charCodeAt(pos)
      if (code > 127) break
      const entry = next[(row + next[code]) | 0]
      if (entry <= 0) break
      const event = entry & EVENT_MASK
      noted[count] = ((pos - start) << EVENT_BITS) | event
      count = (count + ((event + EVENT_MASK) >> EVENT_BITS)) | 0
      row = entry >> EVENT_BITS
    }
    this.#row = row
    this.count = count
    return pos
  }

  /** The entry for the character at `pos`, once it is built and all that it must look ahead at is read. */
  #settle(scan: Scan, pos: number): number {
    const { text } = scan
    const stop = Math.min(scan.end, pos + MAX_LOOKAHEAD)
    let entry = -this.#row
    while (entry < 0 && entry > LEAVE && pos < stop) {
      const next = this.#next
      let row: number, code: number
      do {
        row = -entry
        code = text.charCodeAt(pos++)
        entry = code < 128 ? next[(row + next[code]) | 0] : 0
      } while (entry < 0 && entry > LEAVE && pos < stop)
      entry ||= this.#entryOf(row, code)
    }
    scan.read(pos)
    return entry > 0 || entry <= LEAVE ? entry : LEAVE
  }

  #start(flag: number, before: number): number {
    const row = this.#rowOf(0, flag, before)
    return (this.#next[COLUMNS_SIZE + flag * this.#width + before] = row)
  }

  get #isFull(): boolean {
    return this.#size + this.#width + FACTS > MAX_ENTRIES
  }

  #clear(): void {
    this.#rows.clear()
    this.#lookaheads.clear()
    this.#size = COLUMNS_SIZE + this.#flagCount * this.#width
    this.#next = new Int32Array(this.#size + 16 * (this.#width + FACTS))
    this.#next.set(this.#table.columns)
  }

  #entryOf(row: number, code: number): number {
    if ((code & 0xf800) === SURROGATE) return LEAVE
    const column = code < 128 ? this.#next[code] : this.#table.wideColumn(code)
    const entry = this.#next[row + column] || (this.#isFull ? LEAVE : this.#transition(row, column))
    return (this.#next[row + column] = entry)
  }

  #transition(row: number, column: number): number {
    const table = this.#table as SubsetTable
    const at = row + this.#width
    const tableRow = this.#next[at]
    const before = this.#next[at + 2]
    let flag = this.#next[at + 1]
    let event = 0
    let ending = 0

    if (tableRow) {
      const lookahead = this.#lookaheads.get(row)
      let entry = lookahead ? UNDECIDED : entryOf(table, tableRow, column)
      if (entry > 0) return this.#rowOf(entry, flag, column) << EVENT_BITS
      if (entry === UNDECIDED) {
        const candidates = lookahead
          ? table.narrow(lookahead.candidates, column)
          : table.candidates(tableRow, column)
        const best = candidates.at(0)
        column = lookahead?.column ?? column
        if (best ? best.tested : !this.#next[at + 3]) return LEAVE
        if (best?.guards.length) return -this.#rowOf(tableRow, flag, before, 0, { candidates, column })
        if (best) entry = MATCH - best.pattern
      }
      if (entry <= MATCH) ending = entry
      event = entry > MATCH ? PLAIN_EVENT : this.#rules.eventOf(MATCH - entry)
      if (!event || event > EVENT_MASK) return LEAVE + ending
      if (entry <= MATCH) flag = this.#rules.flagAfter(MATCH - entry, flag)
    }

    let start = entryOf(table, flag * this.#width, before)
    let first = entryOf(table, start > 0 ? start : table.lineRow(flag, true), column)
    if (start < 0 && first === NO_MATCH) first = entryOf(table, (start = table.lineRow(flag, false)), column)
    if (first === NO_MATCH) return (this.#rowOf(0, flag, column) << EVENT_BITS) | event
    if (first < 0) return LEAVE + (tableRow || first > MATCH ? ending : first)
    const isLone =
      start > 0 && entryOf(table, first, END_COLUMN) === UNDECIDED && !table.candidates(start, column).length
    return (this.#rowOf(first, flag, column, +isLone) << EVENT_BITS) | (event || PLAIN_EVENT)
  }

  /** `lone` is 1 after the first character of a token, if that is plain text unless more of it matches. */
  #rowOf(tableRow: number, flag: number, column: number, lone = 0, lookahead?: Lookahead): number {
    const before = this.#table.behindColumn(column)
    const place = (lookahead ? lookahead.column * this.#width : tableRow) + before
    const state = (place * this.#flagCount + flag) * 2 + lone
    const key = lookahead ? state + keyOf(lookahead.candidates) : state
    let row = this.#rows.get(key)
    if (row) return row
    this.#rows.set(key, (row = this.#size))
    if (lookahead) this.#lookaheads.set(row, lookahead)
    const at = row + this.#width
    this.#size = at + FACTS
    if (this.#size > this.#next.length) {
      const longer = new Int32Array(Math.min(MAX_ENTRIES, this.#size * 4))
      longer.set(this.#next)
      this.#next = longer
    }
    this.#next[at] = tableRow
    this.#next[at + 1] = flag
    this.#next[at + 2] = before
    this.#next[at + 3] = lone
    return row
  }
}

/** Those after the first that is sure to match make no difference. */
function keyOf(candidates: readonly Candidate[]): string {
  let key = ""
  for (let i = 0; i < candidates.length; i++) {
    const { pattern, guards } = candidates[i]
    key += " " + pattern
    if (!guards.length) break
    for (let j = 0; j < guards.length; j++) key += (guards[j].negated ? "!" : "=") + guards[j].row
  }
  return key
}
