import { cached } from "../util/cache.js"
import {
  type Candidate,
  END_COLUMN,
  isMatch,
  matchOfPattern,
  NO_MATCH,
  type Table,
  transitionOf,
  UNDECIDED,
} from "./table.js"

/** A token that goes on past this length is scanned in stretches, and cannot be given up for a shorter match. */
export const MAX_TOKEN = 8192
/** A guard that needs more characters than this does not match. */
export const MAX_TRAILING = 2000
/** Attempts that read this far in vain are remembered, at positions this far apart. */
export const MEMO_STEP = 32
/** How many tests one token can fail while the matcher backs up. Any further ones count as failed. */
const MAX_FAILED_TESTS = 32
const NEWLINE = 10

/**
 * The state before each character of the token in hand, or 0 inside a surrogate pair. Backing up reads it. No two
 * tokens are in hand at once, so all matchers share it.
 */
let sharedTrail: Int32Array | undefined

/** Judges the matches of patterns that are `tested`, such as the end of a raw string, which must repeat its start. */
export interface MatchTester {
  passes(pattern: number, from: number, to: number): boolean
}

/**
 * Finds one token with care: it backs up to a shorter match, and runs guards and tests. The scan loop needs it only
 * where a `JoinedTable` cannot settle the token.
 */
export class Matcher {
  /** Where the last token ends. */
  to = 0
  /** The state to go on in, if the last token was cut at `MAX_TOKEN`, and otherwise 0. */
  resumeRow = 0
  /** How far the text was looked at. */
  readTo = 0
  /** The end of the last failed attempt that is remembered. */
  failedUntil = 0
  /** States and positions from which nothing more matches. Without them `[[[[…` can take quadratic time. */
  private failures: Map<Table, Set<number>> | undefined = undefined
  /** How many tests the token in hand has failed. */
  private failedTests = 0

  constructor(
    readonly text: string,
    readonly end: number,
    private readonly tester: MatchTester,
  ) {}

  /** The length of the character at `pos`: 2 for a surrogate pair, and otherwise 1. */
  sizeAt(pos: number): number {
    const code = this.text.charCodeAt(pos)
    if (code < 0xd800 || code > 0xdbff) return 1
    this.haveRead(pos + 2)
    return pos + 1 < this.end && this.text.codePointAt(pos)! > 0xffff ? 2 : 1
  }

  columnAt(table: Table, pos: number): number {
    if (pos >= this.end) return END_COLUMN
    const code = this.text.charCodeAt(pos)
    if (code < 128) return table.columns[code]
    return table.wideColumn(this.sizeAt(pos) > 1 ? this.text.codePointAt(pos)! : code)
  }

  /** The column of the character before `pos`. The top of the document counts as the start of a line. */
  columnBefore(table: Table, pos: number): number {
    const code = pos ? this.text.charCodeAt(pos - 1) : NEWLINE
    if (code < 128) return table.columns[code]
    const pair = this.text.codePointAt(pos - 2) ?? 0
    return table.wideColumn(pair > 0xffff ? pair : code)
  }

  transitionAt(table: Table, row: number, pos: number): number {
    return transitionOf(table, row, this.columnAt(table, pos))
  }

  /**
   * Reads a token from state `row`, sets `to`, and returns its outcome, which is never `UNDECIDED`. With `withinLine`,
   * the token can take a line break only as its last character.
   */
  match(table: Table, row: number, from: number, withinLine = false): number {
    const trail = (sharedTrail ??= new Int32Array(MAX_TOKEN + 3))
    const failures = from < this.failedUntil ? this.failures?.get(table) : undefined
    trail[0] = row
    let pos = withinLine || failures ? from : this.followBuilt(table, trail, from)
    row = trail[pos - from]
    let transition: number
    this.resumeRow = 0
    for (;;) {
      trail[pos - from] = row
      transition = this.transitionAt(table, row, pos)
      if (transition < 0) break
      if (pos - from >= MAX_TOKEN) {
        this.resumeRow = row
        const likely = table.likelyPattern(row)
        transition = likely < 0 ? NO_MATCH : matchOfPattern(likely)
        break
      }
      const lineEnded = withinLine && pos > from && this.text.charCodeAt(pos - 1) === NEWLINE
      const failedBefore = pos % MEMO_STEP === 0 && failures?.has(this.failureKey(row, pos))
      if (lineEnded || failedBefore) {
        transition = UNDECIDED
        break
      }
      if (this.sizeAt(pos) > 1) {
        pos++
        trail[pos - from] = 0
      }
      pos++
      row = transition
    }
    this.to = pos
    this.haveRead(pos + 1)
    if (transition !== UNDECIDED) return transition

    const outcome = this.backUp(table, trail, from, pos)
    // A failed test depends on where the token started, and a cut at the line's end on the state. Neither says anything
    // about other tokens.
    if (!withinLine && !this.failedTests && pos - this.to > MEMO_STEP)
      this.rememberFailure(table, trail, from, pos)
    return outcome
  }

  /** The usual start of a token: ASCII, on transitions that are built. Extends `trail`, and returns where that ends. */
  private followBuilt({ columns, next }: Table, trail: Int32Array, from: number): number {
    const { text } = this
    const stop = Math.min(this.end, from + MAX_TOKEN)
    let row = trail[0]
    let pos = from
    while (pos < stop) {
      const code = text.charCodeAt(pos)
      if (code > 127) break
      row = next[row + columns[code]]
      if (row <= 0) break
      trail[++pos - from] = row
    }
    return pos
  }

  /** Goes back from `reached` to the longest match, sets `to`, and returns the outcome. */
  private backUp(table: Table, trail: Int32Array, from: number, reached: number): number {
    const { decider } = table
    this.failedTests = 0
    this.to = from
    if (!decider) return NO_MATCH
    for (let pos = reached; pos >= from; pos--) {
      const row = trail[pos - from]
      if (!row) continue
      const candidates = decider.candidates(row, this.columnAt(table, pos))
      for (let i = 0; i < candidates.length; i++) {
        if (!this.confirms(table, candidates[i], from, pos)) continue
        this.to = pos
        return matchOfPattern(candidates[i].pattern)
      }
    }
    return NO_MATCH
  }

  /** Whether the guards and the test of a candidate agree that it matches from `from` to `to`. */
  private confirms(table: Table, { pattern, guards, tested }: Candidate, from: number, to: number): boolean {
    for (let i = 0; i < guards.length; i++) {
      const { row, negated } = guards[i]
      if (this.guardMatches(table, row, to + this.sizeAt(to)) === negated) return false
    }
    if (!tested) return true
    if (this.failedTests < MAX_FAILED_TESTS && this.tester.passes(pattern, from, to)) return true
    this.failedTests++
    return false
  }

  private guardMatches(table: Table, row: number, from: number): boolean {
    const stop = Math.min(this.end, from + MAX_TRAILING)
    const { text } = this
    const { columns } = table
    let { next } = table
    let pos = from
    for (;;) {
      const code = pos < stop ? text.charCodeAt(pos) : 128
      // Nearly always the character is ASCII and its transition is built.
      const built = code < 128 ? next[row + columns[code]] : 0
      if (built > 0) {
        row = built
        pos++
        continue
      }
      row = built || this.transitionAt(table, row, pos)
      if (row < 0 || pos >= stop) break
      next = table.next
      pos += this.sizeAt(pos)
    }
    this.haveRead(pos + 1)
    return isMatch(row)
  }

  /** Remembers the states that an attempt went through in vain, between the end of its match and `reached`. */
  private rememberFailure(table: Table, trail: Int32Array, from: number, reached: number): void {
    const failures = cached((this.failures ??= new Map()), table, () => new Set())
    for (let pos = reached - (reached % MEMO_STEP); pos > this.to; pos -= MEMO_STEP)
      failures.add(this.failureKey(trail[pos - from], pos))
    this.failedUntil = Math.max(this.failedUntil, reached)
  }

  private failureKey(row: number, pos: number): number {
    return row * (this.end + 1) + pos
  }

  private haveRead(to: number): void {
    if (to > this.readTo) this.readTo = to
  }
}
