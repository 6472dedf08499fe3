import { cached } from "../util/cache.js"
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
    if (this.generation !== memoryGeneration() || !this.hasRoomForRow()) this.startAfresh()
    const slot = this.base + Layout.AsciiCodes + flag * this.width + before
    return (memory[slot] ||= this.rowOf(0, flag, before))
  }

  /** The step from a row for a UTF-16 code. Surrogate pairs are left to the `Matcher`. */
  stepFor(row: number, code: number): number {
    const isSurrogate = code >= 0xd800 && code <= 0xdfff
    if (isSurrogate || !this.hasRoomForRow()) return Layout.Leave
    const column = code < 128 ? this.table.columns[code] : this.table.wideColumn(code)
    return (memory[row + column] ||= this.buildStep(row, column))
  }

  private hasRoomForRow(): boolean {
    return hasRoom(this.width + Fact.Count)
  }

  private startAfresh(): void {
    const headerSize = Layout.AsciiCodes + this.flagCount * this.width
    if (!hasRoom(headerSize + this.width + Fact.Count)) emptyMemory()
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
    if (lookahead && decider)
      return this.decide(row, decider.narrow(lookahead.candidates, column), lookahead.column)
    const transition = transitionOf(this.table, tableRow, column)
    if (transition > 0) {
      const staysPlain =
        this.fact(row, Fact.PlainIfFails) === 1 &&
        this.startsNothing(flag, this.fact(row, Fact.Before), column) &&
        this.hasNoMatchYet(tableRow, column, transition)
      return stepTo(this.rowOf(transition, flag, column, staysPlain), 0)
    }
    if (transition === UNDECIDED && decider)
      return this.decide(row, decider.candidates(tableRow, column), column)
    return this.endToken(row, transition, column)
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
    const plainIfFails = isLastTry && this.hasNoMatchYet(start, column, first)
    // Plain text that lies before the token ends here. If there is none, its event adds an empty run, which is ignored.
    return stepTo(this.rowOf(first, flag, column, plainIfFails), event || PLAIN_EVENT)
  }

  /** Whether a transition from one state to another passes no match, and ends on none that is sure. */
  private hasNoMatchYet(from: number, column: number, to: number): boolean {
    const { table } = this
    return (
      transitionOf(table, to, END_COLUMN) === UNDECIDED && !table.decider?.candidates(from, column).length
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
    const [flag, before] = [this.fact(row, Fact.Flag), this.fact(row, Fact.Before)]
    const key = JSON.stringify([flag, before, lookahead.column, contenders(lookahead.candidates)])
    const found = this.rows.get(key) ?? this.addRow(key, this.fact(row, Fact.TableRow), flag, before, 0)
    cached(this.lookaheads, found, () => lookahead)
    return found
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

/** The candidates that can still win: those up to the first that has no guard left to fail. */
function contenders(candidates: readonly Candidate[]): readonly Candidate[] {
  const sure = candidates.findIndex(({ guards }) => !guards.length)
  return sure < 0 ? candidates : candidates.slice(0, sure + 1)
}
