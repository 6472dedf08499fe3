import { cached } from "../util/cache.js"
import type { SubsetTable } from "./dfa/subset.js"
import { END_COLUMN, entryOf, MATCH, NO_MATCH, type Table, UNDECIDED } from "./table.js"

/** A token that goes on past this length is scanned in pieces, and cannot be given up for a shorter match. */
export const MAX_TOKEN = 8192
/** Trailing context that is longer than this is not found. */
export const MAX_TRAILING = 2000
/** How often one token can fail a test, and how many ways to divide a match into parts are tried. */
const MAX_TRIES = 32
/** Attempts that read this far in vain are remembered, at positions this far apart. A power of two. */
export const MEMO_STEP = 32

/** The state at each character of the token in hand. No two tokens are in hand at once. */
let sharedTrail: Int32Array | undefined
const sharedEnds = [0, 0, 0, 0, 0, 0]

interface Tester {
  passes(pattern: number, from: number, to: number): boolean
}

/**
 * Finds one token with care: it backs up, checks trailing context and tests, and divides a match into its parts.
 * A scan loop needs it only where a table's entry does not settle the token.
 */
export class Matcher {
  /** Where the last token ends. */
  to = 0
  /** The state to go on in, if the last token was cut at `MAX_TOKEN`, and otherwise 0. */
  resumeRow = 0
  /** How far the text was looked at. */
  read = 0
  /** Before here, only `match` knows which attempts are known to fail. */
  failedUntil = 0
  /** Where each part of the last divided match ends. */
  readonly partEnds = sharedEnds
  /** States and positions from which nothing more matches. Without them `[[[[…` can take quadratic time. */
  private failures: Map<Table, Set<number>> | undefined = undefined
  /** While backing up, how many tests the token has failed; otherwise -1. */
  private failedTests = -1

  private readonly text: string
  private readonly end: number
  private readonly tester: Tester

  constructor(text: string, end: number, tester: Tester) {
    this.text = text
    this.end = end
    this.tester = tester
  }

  /** The length of the character at `pos`. */
  sizeAt(pos: number): number {
    const code = this.text.charCodeAt(pos)
    if (code < 0xd800 || code > 0xdbff) return 1
    this.noteRead(pos + 2)
    return pos + 1 < this.end && this.text.codePointAt(pos)! > 0xffff ? 2 : 1
  }

  columnAt(table: Table, pos: number): number {
    if (pos >= this.end) return END_COLUMN
    const code = this.text.charCodeAt(pos)
    if (code < 128) return table.columns[code]
    return table.wideColumn(this.sizeAt(pos) > 1 ? this.text.codePointAt(pos)! : code)
  }

  /** The top of the document counts as the start of a line. */
  columnBefore(table: Table, pos: number): number {
    const code = pos ? this.text.charCodeAt(pos - 1) : 10
    if (code < 128) return table.columns[code]
    const pair = this.text.codePointAt(pos - 2) ?? 0
    return table.wideColumn(pair > 0xffff ? pair : code)
  }

  /** Reads a token from state `row`, sets `to`, and returns an entry that is not `UNDECIDED`. */
  match(table: Table, row: number, from: number, withinLine = false): number {
    const trail = (sharedTrail ??= new Int32Array(MAX_TOKEN + 3))
    const failures = from < this.failedUntil ? this.failures!.get(table) : undefined
    let pos = from
    let entry: number
    this.resumeRow = 0
    for (;;) {
      trail[pos - from] = row
      entry = this.entryAt(table, row, pos)
      if (entry < 0) break
      if (pos - from >= MAX_TOKEN) {
        this.resumeRow = row
        const likely = table.likelyPattern(row)
        entry = likely < 0 ? NO_MATCH : MATCH - likely
        break
      }
      const lineEnded = withinLine && pos > from && this.text.charCodeAt(pos - 1) === 10
      if (lineEnded || (pos % MEMO_STEP === 0 && failures?.has(this.failureKey(row, pos)))) {
        entry = UNDECIDED
        break
      }
      if (this.sizeAt(pos) > 1) trail[++pos - from] = 0
      pos++
      row = entry
    }
    this.to = pos
    this.noteRead(pos + 1)
    return entry === UNDECIDED ? this.backUp(table as SubsetTable, trail, from, !withinLine) : entry
  }

  /** The entry for the best match that ends at `to` in state `row`, or `NO_MATCH`. */
  decide(table: SubsetTable, row: number, from: number, to: number): number {
    const candidates = table.candidates(row, this.columnAt(table, to))
    next: for (let i = 0; i < candidates.length; i++) {
      const { pattern, guards, tested } = candidates[i]
      for (let j = 0; j < guards.length; j++) {
        if (this.follows(table, guards[j].row, to + this.sizeAt(to)) === guards[j].negated) continue next
      }
      if (!tested || this.passes(pattern, from, to)) return MATCH - pattern
    }
    return NO_MATCH
  }

  /** Sets `partEnds` for a match. From left to right, each part takes as much as it can. */
  divide(table: SubsetTable, pattern: number, from: number, to: number): void {
    const ends = this.partEnds
    const { lengths, fixedLength } = table.partsOf(pattern)
    const partCount = lengths.length
    if (fixedLength >= 0) {
      for (let part = 0, pos = from; part < partCount; part++)
        ends[part] = pos += lengths[part] < 0 ? to - from - fixedLength : lengths[part]
      return
    }
    for (let part = 0, bound = to, tries = 0; part < partCount;) {
      const start = part ? ends[part - 1] : from
      const end = this.partEnd(
        table,
        table.partRow(pattern, part, this.columnBefore(table, start)),
        start,
        bound,
      )
      if (part === partCount - 1 ? end === to : end >= 0) {
        ends[part++] = end
        bound = to
      } else if (part && ++tries < MAX_TRIES) {
        bound = ends[--part] - 1
      } else {
        while (part < partCount) ends[part++] = to
      }
    }
  }

  private partEnd(table: SubsetTable, row: number, from: number, bound: number): number {
    // Nearly always the part ends where its states do.
    let pos = from
    let entry = row
    const { columns, next } = table
    for (const stop = Math.min(bound + 1, this.end); pos < stop; pos++) {
      const code = this.text.charCodeAt(pos)
      if (code > 127 || (entry = next[entry + columns[code]]) <= 0) break
    }
    if (entry <= MATCH) return pos
    let end = -1
    for (pos = from; pos <= bound && row > 0; pos += this.sizeAt(pos)) {
      if (table.candidates(row, this.columnAt(table, pos)).length) end = pos
      row = this.entryAt(table, row, pos)
    }
    return end
  }

  private passes(pattern: number, from: number, to: number): boolean {
    if (this.failedTests < MAX_TRIES && this.tester.passes(pattern, from, to)) return true
    if (this.failedTests >= 0) this.failedTests++
    return false
  }

  private backUp(table: SubsetTable, trail: Int32Array, from: number, remember: boolean): number {
    const reached = this.to
    let entry = NO_MATCH
    let pos = reached
    this.failedTests = 0
    for (; pos >= from; pos--) {
      if (trail[pos - from] && (entry = this.decide(table, trail[pos - from], from, pos)) !== NO_MATCH) break
    }
    this.to = Math.max(pos, from)
    // A test depends on where the token starts, so its failure says nothing about other tokens.
    if (remember && !this.failedTests && reached - pos > MEMO_STEP) {
      const failures = cached((this.failures ??= new Map()), table, () => new Set())
      for (let at = reached & -MEMO_STEP; at > pos; at -= MEMO_STEP)
        failures.add(this.failureKey(trail[at - from], at))
      this.failedUntil = Math.max(this.failedUntil, reached)
    }
    this.failedTests = -1
    return entry
  }

  private follows(table: Table, row: number, from: number): boolean {
    let pos = from
    for (const stop = Math.min(this.end, from + MAX_TRAILING); ; pos += this.sizeAt(pos)) {
      for (let code, entry; pos < stop && (code = this.text.charCodeAt(pos)) < 128; pos++, row = entry)
        if ((entry = table.next[row + table.columns[code]]) <= 0) break
      if ((row = this.entryAt(table, row, pos)) < 0 || pos >= stop) break
    }
    this.noteRead(pos + 1)
    return row === MATCH
  }

  private entryAt(table: Table, row: number, pos: number): number {
    return entryOf(table, row, this.columnAt(table, pos))
  }

  private failureKey(row: number, pos: number): number {
    return row * (this.end + 1) + pos
  }

  private noteRead(to: number): void {
    if (to > this.read) this.read = to
  }
}
