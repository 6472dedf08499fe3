import type { Candidate, SubsetTable } from "./dfa/subset.js"
import { MAX_TOKEN, MAX_TRAILING } from "./matcher.js"
import { entryOf, MATCH, NO_MATCH, type Table, UNDECIDED } from "./table.js"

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

/** The events since the last `begin` of any stream, each below the offset where its token ends. */
const noted = /* @__PURE__ */ new Int32Array(MAX_TOKEN + 1)

/** Event 0 is none, and event 1 the end of plain text. The higher ones are matches. */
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
 * A state is a row of the table (0 between tokens), a flag, and what look-behinds see of the last character.
 * A row holds these three after its entries. The first rows are start states by flag, as in the table.
 */
export class Stream {
  #next!: Int32Array
  #size = 0
  /** The state that `advance` stopped in. */
  #row = 0
  /** The last entry that was not simply followed. */
  #entry = 0
  /** Where it began, and how many events there have been since. */
  #base = 0
  #count = 0
  readonly #rows = new Map<number | string, number>()
  readonly #lookaheads = new Map<number, Lookahead>()
  readonly #table: Table
  readonly #width: number
  readonly #columns: Uint8Array
  readonly #flagCount: number
  readonly #rules: StreamRules

  constructor(table: Table, flagCount: number, rules: StreamRules) {
    this.#table = table
    this.#width = table.width
    this.#columns = table.columns
    this.#flagCount = flagCount
    this.#rules = rules
    this.#clear()
  }

  /** The state of the table, or 0 between tokens. */
  get tableRow(): number {
    return this.#next[this.#row + this.#width]
  }

  get flag(): number {
    return this.#next[this.#row + this.#width + 1]
  }

  /** The table's entry for the match that ends where `advance` stopped, or 0 if that is not known. */
  get ending(): number {
    return Math.min(0, this.#entry - LEAVE)
  }

  /** Starts between tokens, after a character of column `before`. It can go on for `MAX_TOKEN` characters. */
  begin(pos: number, flag: number, before: number): void {
    const at = flag * this.#width + before
    if (this.#isFull) this.#clear()
    this.#base = pos
    this.#count = this.#entry = 0
    this.#row = this.#next[at] || this.#rowOf(0, flag, before)
    this.#next[at] = this.#row
  }

  /** Reads up to `stop` or to a character that it cannot take, and returns where that is. */
  advance(text: string, pos: number, stop: number): number {
    while ((pos = this.#advanceKnown(text, pos, stop)) < stop) {
      if (this.#entry <= LEAVE) break
      let entry = -this.#row
      for (let at = pos; entry < 0 && entry > LEAVE; at++) {
        if (at === stop || at - pos >= MAX_LOOKAHEAD) return pos
        const code = text.charCodeAt(at)
        if ((code & 0xf800) === 0xd800) return pos
        const column = code < 128 ? this.#columns[code] : this.#table.wideColumn(code)
        entry = this.#next[column - entry] || this.#build(-entry, column)
      }
      this.#entry = entry
      if (entry < 0) break
      if (entry & EVENT_MASK) noted[this.#count++] = ((pos - this.#base) << EVENT_BITS) | (entry & EVENT_MASK)
      this.#row = entry >> EVENT_BITS
      pos++
    }
    return pos
  }

  /** How many events there have been since `begin`. */
  get count(): number {
    return this.#count
  }

  event(index: number): number {
    return noted[index] & EVENT_MASK
  }

  /** Where the token of an event ends. */
  end(index: number): number {
    return this.#base + (noted[index] >> EVENT_BITS)
  }

  /**
   * The hot loop. It writes every entry down and keeps those that have an event, so only trailing context
   * makes it branch. It calls nothing, which lets the checks on its arrays be done once, before it.
   */
  #advanceKnown(text: string, pos: number, stop: number): number {
    const next = this.#next
    const columns = this.#columns
    const base = this.#base
    let row = this.#row
    let count = this.#count
    for (; pos < stop; pos++) {
      const code = text.charCodeAt(pos)
      if (code > 127) break
      let entry = next[row + columns[code]]
      if (entry <= 0) {
        for (let at = pos + 1; entry < 0 && entry > LEAVE && at < stop && at - pos < MAX_LOOKAHEAD; at++) {
          const code = text.charCodeAt(at)
          entry = code > 127 ? 0 : next[columns[code] - entry]
        }
        this.#entry = entry
        if (entry <= 0) break
      }
      const event = entry & EVENT_MASK
      noted[count] = ((pos - base) << EVENT_BITS) | event
      count += (event + EVENT_MASK) >> EVENT_BITS
      row = entry >> EVENT_BITS
    }
    this.#row = row
    this.#count = count
    return pos
  }

  get #isFull(): boolean {
    return this.#size + this.#width + 3 > MAX_ENTRIES
  }

  #clear(): void {
    this.#rows.clear()
    this.#lookaheads.clear()
    this.#size = this.#flagCount * this.#width
    this.#next = new Int32Array(this.#size + 16 * (this.#width + 3))
  }

  #build(row: number, column: number): number {
    if (this.#isFull) return LEAVE
    const entry = this.#transition(row, column)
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
        const [best] = candidates
        column = lookahead?.column ?? column
        if (!best || best.tested) return LEAVE
        if (best.guards.length) return -this.#rowOf(tableRow, flag, before, { candidates, column })
        entry = MATCH - best.pattern
      }
      if (entry <= MATCH) ending = entry
      event = entry > MATCH ? PLAIN_EVENT : this.#rules.eventOf(MATCH - entry)
      if (!event || event > EVENT_MASK) return LEAVE + ending
      if (entry <= MATCH) flag = this.#rules.flagAfter(MATCH - entry, flag)
    }

    const start = entryOf(table, flag * this.#width, before)
    let first = entryOf(table, start > 0 ? start : table.lineRow(flag, true), column)
    if (start < 0 && first === NO_MATCH) first = entryOf(table, table.lineRow(flag, false), column)
    if (first > 0) return (this.#rowOf(first, flag, column) << EVENT_BITS) | (event || PLAIN_EVENT)
    if (first === NO_MATCH) return (this.#rowOf(0, flag, column) << EVENT_BITS) | event
    return LEAVE + (tableRow || first > MATCH ? ending : first)
  }

  #rowOf(tableRow: number, flag: number, column: number, lookahead?: Lookahead): number {
    const before = this.#table.behindColumn(column)
    const key = lookahead
      ? JSON.stringify([lookahead, flag, before])
      : (tableRow + before) * this.#flagCount + flag
    let row = this.#rows.get(key)
    if (row) return row
    this.#rows.set(key, (row = this.#size))
    if (lookahead) this.#lookaheads.set(row, lookahead)
    const at = row + this.#width
    this.#size = at + 3
    if (this.#size > this.#next.length) {
      const longer = new Int32Array(Math.min(MAX_ENTRIES, this.#size * 2))
      longer.set(this.#next)
      this.#next = longer
    }
    this.#next.set([tableRow, flag, before], at)
    return row
  }
}
