// Finds the next match among a list of candidates. A lazy DFA over all of them says which one may match at a position,
// and the backtracking matcher then confirms that one and finds its captures.
import { codePointAt, codePointBefore, type CharSet } from "../../../match/backtrack/char-set.js"
import { GAVE_UP } from "../../../match/backtrack/attempt.js"
import type { Candidate } from "./candidate.js"
import { Allowance } from "./allowance.js"
import { Before } from "./behind.js"
import type { CandidateList } from "./candidate-list.js"
import { NO_CANDIDATE, ROW_BITS, StateTable, UNKNOWN } from "./states.js"

/** A long walk of the automaton is remembered at the positions that are multiples of this. */
const CHECKPOINT = 32
/** What starting a search or an attempt is charged, in steps. */
const START_STEPS = 8
/** On a line of 1,000 bytes, Oniguruma searches in a way that `Regex.leadsWithDots` does not affect. */
const LONG_LINE = 1000

export class Search {
  readonly allowance = new Allowance()
  /** The line, with its line break. */
  line = ""
  /** Counts the lines that were started, in whichever document. */
  lineNumber = 0
  private table: StateTable
  private tableNumber = 0
  /** The outcomes of long walks on this line, by the end of the text, a checkpoint and the state there. */
  private readonly outcomes = new Map<number, number>()
  /** The candidates that spent a whole budget on this line, and are not tried on it again. */
  private readonly resting = new Set<Candidate>()

  /** `any` is the set of all characters. */
  constructor(private readonly any: CharSet) {
    this.table = new StateTable(any)
  }

  startLine(line: string, debt: number): void {
    this.line = line
    this.lineNumber = (this.lineNumber % 0x3fffffff) + 1
    this.allowance.startLine(line.length, debt)
    if (this.outcomes.size) this.outcomes.clear()
    if (this.resting.size) this.resting.clear()
    if (this.table.full) {
      this.table = new StateTable(this.any)
      this.tableNumber++
    }
  }

  /**
   * The candidate whose match starts first, from `from` on, in the line cut at `end`. Its `matcher` holds the match.
   * `anchored` says that `\G` holds at `from`, and `first` that `\A` holds at offset 0.
   */
  find(
    list: CandidateList,
    from: number,
    end: number,
    anchored: boolean,
    first: boolean,
  ): Candidate | undefined {
    const { line, table, allowance } = this
    allowance.left -= START_STEPS
    const plainEntry = this.entryOf(list, false)
    for (let pos = from; pos <= end && allowance.left > 0; pos++) {
      const atAnchor = anchored && pos === from
      if (!atAnchor && pos > 0) pos = this.skip(plainEntry, pos, end)
      let outcome = this.outcomeAt(atAnchor ? list.anchoredEntry : plainEntry, pos, end, first)
      while (outcome !== NO_CANDIDATE && allowance.left > 0) {
        const candidate = table.candidateOf(outcome)
        if (this.confirm(candidate, from, pos, end, anchored, first)) {
          allowance.left -= pos - from
          return candidate
        }
        const rest = list.after(candidate)
        allowance.left -= rest.candidates.length
        outcome = this.outcomeAt(this.entryOf(rest, atAnchor), pos, end, first)
      }
      if (pos < end && line.charCodeAt(pos) >= 0xd800 && codePointAt(line, pos, end) > 0xffff) pos++
    }
    allowance.left -= end - from
    return undefined
  }

  private entryOf(list: CandidateList, anchored: boolean): number {
    if (list.tableNumber !== this.tableNumber) {
      list.tableNumber = this.tableNumber
      list.entry = this.table.addEntry(list.candidates, false)
      list.anchoredEntry = this.table.addEntry(list.candidates, true)
    }
    return anchored ? list.anchoredEntry : list.entry
  }

  /** Moves past the positions where the table already shows, from two characters, that nothing matches. */
  private skip(entry: number, pos: number, end: number): number {
    const { line } = this
    const { transitions } = this.table
    for (let before = line.charCodeAt(pos - 1); pos < end; pos++) {
      const code = line.charCodeAt(pos)
      if ((before | code) >= 128) break
      const start = transitions[(entry << ROW_BITS) + before]
      if (start !== NO_CANDIDATE && (start < 0 || transitions[(start << ROW_BITS) + code] !== NO_CANDIDATE))
        break
      before = code
    }
    return pos
  }

  /** Walks the automaton from an entry at `pos`, and gives the transition that ends the walk. */
  private outcomeAt(entry: number, pos: number, end: number, first: boolean): number {
    const { line, table } = this
    let state: number
    if (pos > 0) {
      const before = line.charCodeAt(pos - 1)
      state = before < 128 ? table.transitions[(entry << ROW_BITS) + before] : UNKNOWN
      if (state === UNKNOWN) state = table.transition(entry, codePointBefore(line, pos, 0))
    } else if (first) state = table.transition(entry, Before.DocumentStart)
    else state = table.atEdge[entry] || table.transition(entry, Before.LineStart)
    if (state < 0) return state
    // The first step is free of charge, since `skip` takes it too, but only once it is in the table.
    if (pos === end) return table.atEdge[state]
    let code = line.charCodeAt(pos)
    const next = code < 128 ? table.transitions[(state << ROW_BITS) + code] : UNKNOWN
    if (next === UNKNOWN) code = codePointAt(line, pos, end)
    state = next === UNKNOWN ? table.transition(state, code) : next
    if (state < 0) return state
    // The second checkpoint is far enough that most walks never get there.
    const checkpoint = (pos & -CHECKPOINT) + 2 * CHECKPOINT
    state = this.walk(state, pos + (code > 0xffff ? 2 : 1), checkpoint, end)
    return state < 0 ? state : this.walkFar(state, checkpoint, end)
  }

  /**
   * Reads the characters that start from `pos` to before `stop`. Gives the state there, or the transition that ended
   * the walk sooner.
   */
  private walk(state: number, pos: number, stop: number, end: number): number {
    const { line, table, lineNumber } = this
    let { transitions, chargedTo } = table
    let steps = 0
    for (; state > 0 && pos < stop; steps++) {
      // A line pays for each state that it uses as if it were new. What a line costs must not depend on earlier ones.
      if (chargedTo[state] !== lineNumber) {
        chargedTo[state] = lineNumber
        this.allowance.chargeState(table.weights[state])
      }
      if (pos >= end) {
        state = table.atEdge[state]
        break
      }
      let code = line.charCodeAt(pos)
      const next = code < 128 ? transitions[(state << ROW_BITS) + code] : UNKNOWN
      if (next === UNKNOWN) {
        code = codePointAt(line, pos, end)
        state = table.transition(state, code)
        transitions = table.transitions
        chargedTo = table.chargedTo
      } else state = next
      pos += code > 0xffff ? 2 : 1
    }
    this.allowance.left -= steps
    return state
  }

  /**
   * Walks on from a checkpoint. A walk that comes to one in the state of an earlier walk ends as that did. Without
   * this, `\s*x` would read a long run of spaces once for each space.
   */
  private walkFar(state: number, checkpoint: number, end: number): number {
    const { line, outcomes } = this
    const passed: number[] = []
    for (; state > 0; checkpoint += CHECKPOINT) {
      const key = (state * (line.length + 1) + end) * (line.length + CHECKPOINT) + checkpoint
      const known = outcomes.get(key)
      if (known !== undefined || this.allowance.left <= 0) {
        state = known ?? NO_CANDIDATE
        break
      }
      passed.push(key)
      const insidePair = checkpoint < end && codePointAt(line, checkpoint - 1, end) > 0xffff
      state = this.walk(state, insidePair ? checkpoint + 1 : checkpoint, checkpoint + CHECKPOINT, end)
    }
    for (const key of passed) outcomes.set(key, state)
    return state
  }

  private confirm(
    candidate: Candidate,
    from: number,
    pos: number,
    end: number,
    anchored: boolean,
    first: boolean,
  ): boolean {
    const { line, allowance, resting } = this
    allowance.left -= START_STEPS
    const matcher = candidate.matcher ?? candidate.compile()
    if (!matcher || (resting.size > 0 && resting.has(candidate))) return false
    if (candidate.regex.leadsWithDots && pos > from && end < LONG_LINE && line[pos - 1] !== "\n") return false
    matcher.searchStart = anchored ? from : -1
    matcher.documentStart = first ? 0 : -1
    const result = matcher.match(line, pos, end, allowance.forAttempt)
    allowance.left -= matcher.steps
    if (result === GAVE_UP) {
      resting.add(candidate)
      candidate.warn("takes too many steps on some text, and does not match there. Make it less ambiguous.")
    }
    return result >= 0 && !candidate.isDropped()
  }
}
