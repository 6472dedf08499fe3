// The table of a lazy DFA that runs all the patterns of a `CandidateList` side by side. `search.ts` walks it.
import type { CharSet } from "../../../match/backtrack/char-set.js"
import { withRoom } from "../../../util/room.js"
import type { Candidate } from "./candidate.js"
import { Before } from "./behind.js"
import { Derivatives } from "./derivatives.js"
import { FALSE, TRUE } from "./formula.js"
import { ListTable } from "./list-table.js"
import type { Formula } from "./place.js"

// A transition is a number:
//    7   go to state 7
//    0   not worked out yet
//   -1   no candidate matches here
//   -5   the first candidate that may match here is `candidates[3]`
export const UNKNOWN = 0
export const NO_CANDIDATE = -1
const FIRST_CANDIDATE = -2

/** A state's row in the table has a column for each ASCII character. */
export const ROW_BITS = 7

/** A candidate that is still in the running, and what the text ahead must be like for it to match. */
interface Thread {
  readonly candidate: number
  readonly formula: Formula
}

/**
 * An entry is a state that reads the character before a position, and so leads to the state that starts there.
 * Any other state is its threads, in the order of their candidates.
 */
type State = { readonly candidates: readonly Candidate[]; readonly anchored: boolean } | readonly Thread[]

/** Past either of these the table is thrown away and grows anew. Together they come to some 30 MB. */
const MAX_STATES = 24_000
const MAX_REMEMBERED = 600_000

/** How many code points there are, and the two values of `Before`. */
const CODE_COUNT = 0x110000 - Before.DocumentStart

export class StateTable {
  /** The transitions on ASCII characters, at `(state << ROW_BITS) + code`. */
  transitions: Int32Array = new Int32Array(64 << ROW_BITS)
  /** For each state, the transition at the end of the text. For an entry, that at the start of a line. */
  atEdge: Int32Array = new Int32Array(64)
  /** For each state, a measure of the work that making it takes. */
  weights: Int32Array = new Int32Array(64)
  /** For each state, the number of the last line that was charged its weight. */
  chargedTo: Int32Array = new Int32Array(64)

  private readonly states: State[] = [[]]
  private readonly numbers = new ListTable<number>()
  private readonly otherTransitions = new Map<number, number>()
  private readonly candidates: Candidate[] = []
  private readonly candidateNumbers = new Map<Candidate, number>()
  private readonly derivatives: Derivatives
  private threadCount = 0

  constructor(any: CharSet) {
    this.derivatives = new Derivatives(any)
  }

  get full(): boolean {
    const remembered = this.derivatives.size + this.threadCount + this.otherTransitions.size
    return this.states.length > MAX_STATES || remembered > MAX_REMEMBERED
  }

  /** The candidate that a transition below `NO_CANDIDATE` names. */
  candidateOf(transition: number): Candidate {
    return this.candidates[FIRST_CANDIDATE - transition]
  }

  /** Adds an entry for a list of candidates. With `anchored`, it is for a position where `\G` holds. */
  addEntry(candidates: readonly Candidate[], anchored: boolean): number {
    const entry = this.add({ candidates, anchored }, 0)
    this.threadCount += candidates.length
    return entry
  }

  /** The transition on any code point or, from an entry, on a value of `Before`. It is worked out if need be. */
  transition(state: number, code: number): number {
    const ascii = code >= 0 && code < 128
    const key = state * CODE_COUNT + code - Before.DocumentStart
    const known = ascii ? this.transitions[(state << ROW_BITS) + code] : this.otherTransitions.get(key)
    if (known) return known
    const found = this.stateOf(this.threadsAfter(this.states[state], code))
    if (ascii) this.transitions[(state << ROW_BITS) + code] = found
    else this.otherTransitions.set(key, found)
    if (code === Before.LineStart) this.atEdge[state] = found
    return found
  }

  /** No thread is kept behind one that is sure: if the matcher refuses that, the search takes up the rest anew. */
  private threadsAfter(state: State, code: number): Thread[] {
    const threads: Thread[] = []
    if ("candidates" in state) {
      for (const candidate of state.candidates) {
        const { syntax } = candidate.regex
        const formula = syntax ? this.derivatives.start(syntax, code, state.anchored) : FALSE
        if (formula !== FALSE) threads.push({ candidate: this.numberOf(candidate), formula })
        if (formula === TRUE) break
      }
    } else {
      for (const thread of state) {
        const formula = this.derivatives.after(thread.formula, code)
        if (formula !== FALSE)
          threads.push(formula === thread.formula ? thread : { candidate: thread.candidate, formula })
        if (formula === TRUE) break
      }
    }
    return threads
  }

  private numberOf(candidate: Candidate): number {
    let number = this.candidateNumbers.get(candidate)
    if (number === undefined)
      this.candidateNumbers.set(candidate, (number = this.candidates.push(candidate) - 1))
    return number
  }

  private stateOf(threads: readonly Thread[]): number {
    if (!threads.length) return NO_CANDIDATE
    if (threads[0].formula === TRUE) return FIRST_CANDIDATE - threads[0].candidate
    const key: number[] = []
    let weight = 0
    for (const { candidate, formula } of threads) {
      key.push(candidate, formula.id)
      weight += formula.size
    }
    let state = this.numbers.get(key)
    if (state === undefined) {
      this.numbers.set(key, (state = this.add(threads, weight)))
      this.threadCount += threads.length
      const last = threads.find(thread => thread.formula.holdsAtEnd)
      this.atEdge[state] = last ? FIRST_CANDIDATE - last.candidate : NO_CANDIDATE
    }
    return state
  }

  private add(state: State, weight: number): number {
    const count = this.states.push(state)
    this.transitions = withRoom(this.transitions, count << ROW_BITS)
    this.atEdge = withRoom(this.atEdge, count)
    this.weights = withRoom(this.weights, count)
    this.chargedTo = withRoom(this.chargedTo, count)
    this.weights[count - 1] = weight
    return count - 1
  }
}
