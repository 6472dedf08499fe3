import {
  allocate,
  emptyMemory,
  Fact,
  hasRoom,
  Layout,
  memory,
  memoryGeneration,
  stepTo,
} from "./joined-memory.js"
import {
  type Candidate,
  END_COLUMN,
  isMatch,
  matchOfPattern,
  NO_MATCH,
  patternOfMatch,
  type Table,
  transitionOf,
  UNDECIDED,
} from "./table.js"

/** The event for the end of plain text. Event 0 is none, and `JoinedRules` numbers the rest. */
const PLAIN_EVENT = 1

/** What a joined table needs to know of the patterns of its table. */
export interface JoinedRules {
  /** The event for a match of a pattern, or 0 if the joined table must be left for it. */
  eventOf(pattern: number): number
  flagAfter(pattern: number, flag: number): number
}

/** A token has ended before a character of `column`, and the guards of `candidates` will tell which pattern it is. */
interface Lookahead {
  readonly candidates: readonly Candidate[]
  readonly column: number
  /** The row in which the token goes on instead, unless it would fail there at once, as `12.` does before `x`. */
  readonly longerRow?: number
}

/** Builds the rows and steps of one joined table, each when text first needs it. `joined-memory.ts` draws them. */
export class JoinedBuilder {
  /** The offset of the table's header. */
  base = 0
  private generation = -1
  private readonly width: number
  /** By the state that a row stands for. */
  private readonly rows = new Map<number | string, number>()
  /** By row, for the rows that look ahead. */
  private readonly lookaheads = new Map<number, Lookahead>()

  constructor(
    private readonly table: Table,
    private readonly flagCount: number,
    private readonly rules: JoinedRules,
  ) {
    this.width = table.width
  }

  /** The row between two tokens, after a character of column `before`. Any row from an earlier call may be gone. */
  startRow(flag: number, before: number): number {
    if (this.generation !== memoryGeneration() || !this.hasRoomForStep()) this.startAfresh()
    const slot = this.base + Layout.AsciiCodes + flag * this.width + before
    return (memory[slot] ||= this.rowOf(0, flag, before))
  }

  /** The step from a row for a UTF-16 code. Surrogate pairs are left to the `Matcher`. */
  stepFor(row: number, code: number): number {
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    if (isSurrogate || !this.hasRoomForStep()) return Layout.Leave
    const column = code < 128 ? this.table.columns[code] : this.table.wideColumn(code)
    return (memory[row + column] ||= this.buildStep(row, column))
  }

  /** Building one step adds at most two rows. */
  private hasRoomForStep(): boolean {
    return hasRoom(2 * (this.width + Fact.Count))
  }

  private startAfresh(): void {
    const headerSize = Layout.AsciiCodes + this.flagCount * this.width
    if (!hasRoom(headerSize + 3 * (this.width + Fact.Count))) emptyMemory()
    this.generation = memoryGeneration()
    this.rows.clear()
    this.lookaheads.clear()
    this.base = allocate(headerSize)
    memory.set(this.table.columns, this.base)
  }

  private fact(row: number, fact: Fact): number {
    return memory[row + this.width + fact]
  }

  private buildStep(row: number, column: number): number {
    const { decider } = this.table
    const tableRow = this.fact(row, Fact.TableRow)
    const flag = this.fact(row, Fact.Flag)
    if (tableRow < 0) return Layout.Leave
    if (tableRow === 0) return this.startToken(flag, this.fact(row, Fact.Before), column, 0) ?? Layout.Leave

    const lookahead = this.lookaheads.get(row)
    if (lookahead && decider) {
      const { candidates, longerRow } = lookahead
      if (longerRow && !this.fails(this.fact(longerRow, Fact.TableRow), column)) return stepTo(longerRow, 0)
      return this.decide(row, decider.narrow(candidates, column), lookahead.column)
    }
    const transition = transitionOf(this.table, tableRow, column)
    if (transition > 0) return this.goOn(row, column, transition)
    if (transition === UNDECIDED && decider)
      return this.decide(row, decider.candidates(tableRow, column), column)
    return this.endToken(row, transition, column)
  }

  /** The step for a token that takes a character of `column`, which leads it to the state `next`. */
  private goOn(row: number, column: number, next: number): number {
    const flag = this.fact(row, Fact.Flag)
    const { decider } = this.table
    if (!decider || this.isSure(next)) return stepTo(this.rowOf(next, flag, column), 0)

    const candidates = decider.candidates(this.fact(row, Fact.TableRow), column)
    // A joined table cannot back up, so it looks before it gives a match up for a longer one that may fail.
    if (candidates.length)
      return -this.lookaheadRow(row, { candidates, column, longerRow: this.rowOf(next, flag, column) })
    const staysPlain =
      this.fact(row, Fact.PlainIfFails) === 1 && this.startsNothing(flag, this.fact(row, Fact.Before), column)
    return stepTo(this.rowOf(next, flag, column, staysPlain), 0)
  }

  /** The step for a token that ends before a character of `column`, and may be any of `candidates`. */
  private decide(row: number, candidates: readonly Candidate[], column: number): number {
    const best = candidates.at(0)
    // Only the matcher can back up, to a shorter match or to a token that starts inside the failed one.
    if (!best) return this.fact(row, Fact.PlainIfFails) ? this.endToken(row, NO_MATCH, column) : Layout.Leave
    if (best.tested) return Layout.Leave
    if (best.guards.length) return -this.lookaheadRow(row, { candidates, column })
    return this.endToken(row, matchOfPattern(best.pattern), column)
  }

  /** The step that ends a token before a character of `column`, and starts the next token with that character. */
  private endToken(row: number, outcome: number, column: number): number {
    const flag = this.fact(row, Fact.Flag)
    const before = this.fact(row, Fact.Before)
    if (!isMatch(outcome)) return this.startToken(flag, before, column, PLAIN_EVENT) ?? Layout.Leave

    const pattern = patternOfMatch(outcome)
    const event = this.rules.eventOf(pattern)
    const leave = Layout.Leave + outcome
    if (!event || event > Layout.EventMask) return leave
    return this.startToken(this.rules.flagAfter(pattern, flag), before, column, event) ?? leave
  }

  /** The step that has `event` and starts a token with a character of `column`, unless that takes the matcher. */
  private startToken(flag: number, before: number, column: number, event: number): number | undefined {
    const { table } = this
    const { decider } = table
    const start = transitionOf(table, flag * this.width, before)
    if (start !== UNDECIDED || !decider) return this.enterToken(start, flag, column, event)
    // A line starts, so the rules of each line come first. The other rules get their turn if those fail.
    const lineStart = decider.lineRow(flag, true)
    const otherStart = decider.lineRow(flag, false)
    return transitionOf(table, lineStart, column) === NO_MATCH
      ? this.enterToken(otherStart, flag, column, event)
      : this.enterToken(lineStart, flag, column, event, transitionOf(table, otherStart, column) === NO_MATCH)
  }

  /** As `startToken`, from the state `start`. `isLastTry` says that no other rule can start here if this token fails. */
  private enterToken(
    start: number,
    flag: number,
    column: number,
    event: number,
    isLastTry = true,
  ): number | undefined {
    const first = transitionOf(this.table, start, column)
    // No pattern starts with the character, so it is plain text and the next is between tokens again.
    if (first === NO_MATCH) return stepTo(this.rowOf(0, flag, column), event)
    // An empty match comes first. The step takes the character only so that `event` is recorded; the next one leaves.
    if (isMatch(first)) return stepTo(this.rowOf(first, flag, column), event)
    if (first < 0) return undefined
    const plainIfFails =
      isLastTry && !this.isSure(first) && !this.table.decider?.candidates(start, column).length
    // Plain text that lies before the token ends here. If there is none, its event adds an empty run, which is ignored.
    return stepTo(this.rowOf(first, flag, column, plainIfFails), event || PLAIN_EVENT)
  }

  /** Whether a token in a state has an outcome even if it goes no further. */
  private isSure(tableRow: number): boolean {
    return transitionOf(this.table, tableRow, END_COLUMN) !== UNDECIDED
  }

  /** Whether a token in a state can neither take a character of `column` nor end before it. */
  private fails(tableRow: number, column: number): boolean {
    const { table } = this
    return (
      transitionOf(table, tableRow, column) === UNDECIDED &&
      !table.decider?.candidates(tableRow, column).length
    )
  }

  /** Whether no token starts with a character of `column`. To keep it simple, the start of a line may start any. */
  private startsNothing(flag: number, before: number, column: number): boolean {
    const start = transitionOf(this.table, flag * this.width, before)
    return start !== UNDECIDED && transitionOf(this.table, start, column) === NO_MATCH
  }

  /** The row for a state, after a character of `column`. */
  private rowOf(tableRow: number, flag: number, column: number, plainIfFails = false): number {
    const before = this.table.behindColumn(column)
    const plain = plainIfFails ? 1 : 0
    // The four facts as the digits of one number, each in its own base.
    const state = tableRow > 0 ? tableRow / this.width : tableRow
    const key = ((state * this.width + before) * this.flagCount + flag) * 2 + plain
    return this.rows.get(key) ?? this.addRow(key, tableRow, flag, before, plain)
  }

  /** The row that goes on looking ahead from `row`. It has the same facts, since the token has not changed. */
  private lookaheadRow(row: number, lookahead: Lookahead): number {
    const flag = this.fact(row, Fact.Flag)
    const before = this.fact(row, Fact.Before)
    const key = `${flag} ${before} ${keyOf(lookahead)}`
    const known = this.rows.get(key)
    if (known) return known
    const added = this.addRow(key, this.fact(row, Fact.TableRow), flag, before, 0)
    this.lookaheads.set(added, lookahead)
    return added
  }

  private addRow(
    key: number | string,
    tableRow: number,
    flag: number,
    before: number,
    plain: number,
  ): number {
    const row = allocate(this.width + Fact.Count)
    const facts = row + this.width
    memory[facts + Fact.TableRow] = tableRow
    memory[facts + Fact.Flag] = flag
    memory[facts + Fact.Before] = before
    memory[facts + Fact.PlainIfFails] = plain
    this.rows.set(key, row)
    return row
  }
}

/** A text that is the same for look-aheads that act alike. No candidate can win after one that has no guard left. */
function keyOf({ candidates, column, longerRow = 0 }: Lookahead): string {
  let key = `${column} ${longerRow}`
  for (const { pattern, guards } of candidates) {
    key += ` ${pattern}`
    if (!guards.length) break
    for (const { row, negated } of guards) key += (negated ? "!" : "=") + row
  }
  return key
}
