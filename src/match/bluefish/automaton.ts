// Bluefish does not use the subset construction. It threads each pattern through the table built so far, and
// makes at most one state for each step. Patterns that share states affect each other as a result, and
// existing definitions rely on that, so this follows Bluefish's rule exactly.
import type { Automaton } from "../table.js"
import { CODE_COUNT, parseLiteral, parseRegex, type SetStep, type Step, WIDE_CODE } from "./pattern.js"

export interface Pattern {
  readonly text: string
  readonly regex: boolean
  readonly ignoreCase: boolean
}

/** What building may still spend. It is counted down. */
export interface Budget {
  states: number
  /** Entries that are looked at. */
  steps: number
}

const START = 0
/** Swallows the rest of a word that can match nothing. */
const SKIP = 1
/** No entry leads back to the start, so its number is free to mean this. */
const STOP = 0
const WIDTH = 128

/** The automaton of a context's patterns, in their order, or `undefined` if the budget runs out. */
export function buildAutomaton(
  patterns: readonly Pattern[],
  symbols: string,
  budget: Budget,
): Automaton | undefined {
  const builder = new Builder(symbols, budget)
  for (let index = 0; index < patterns.length; index++) {
    const { text, regex, ignoreCase } = patterns[index]
    budget.steps -= text.length * (regex ? CODE_COUNT : 1)
    if (builder.exhausted) return undefined
    builder.add(regex ? parseRegex(text, ignoreCase) : parseLiteral(text, ignoreCase), index, !regex)
  }
  return builder.exhausted ? undefined : builder.finish()
}

class Builder {
  private entries = new Int32Array(64 * WIDTH)
  private readonly accepts: number[] = []
  /** The row of a soft state, which stops on symbols and skips on all else. A hard state stops on everything. */
  private readonly softRow = new Int32Array(WIDTH).fill(SKIP)

  constructor(
    symbols: string,
    private readonly budget: Budget,
  ) {
    this.softRow[0] = STOP
    for (let at = 0; at < symbols.length; at++)
      if (symbols.charCodeAt(at) < CODE_COUNT) this.softRow[symbols.charCodeAt(at)] = STOP
    this.newState(this.softRow)
    this.newState(this.softRow)
  }

  get exhausted(): boolean {
    return this.budget.states < 0 || this.budget.steps < 0
  }

  /** A literal takes a state over from another pattern. A regular expression does not. */
  add(steps: readonly Step[], pattern: number, takesOver: boolean): void {
    for (const state of this.follow(steps, [START]))
      if (takesOver || this.accepts[state] < 0) this.accepts[state] = pattern
  }

  finish(): Automaton {
    const { entries, accepts } = this
    for (let row = 0; row < accepts.length * WIDTH; row += WIDTH)
      entries[row + CODE_COUNT] = entries[row + WIDE_CODE]
    return {
      stateCount: accepts.length,
      entries,
      accepts,
      stop: STOP,
      start: START,
      skip: SKIP,
      wideCode: WIDE_CODE,
    }
  }

  private newState(row?: Int32Array): number {
    const state = this.accepts.push(-1) - 1
    this.budget.states--
    if (this.entries.length === state * WIDTH) {
      const longer = new Int32Array(this.entries.length * 2)
      longer.set(this.entries)
      this.entries = longer
    }
    if (row) this.entries.set(row, state * WIDTH)
    return state
  }

  /**
   * The states that `steps` lead to from `from`. Their order counts, as the first to need a new state decides
   * what that is like: the state that was reached last is visited first.
   */
  private follow(steps: readonly Step[], from: readonly number[]): readonly number[] {
    let current = from
    for (const step of steps) {
      this.budget.steps -= 8 * current.length * ("alternatives" in step ? step.alternatives.length : 1)
      if (this.exhausted) return []
      let reached: number[]
      if ("alternatives" in step) {
        reached = firstAndLast(step.alternatives.flatMap(alternative => this.follow(alternative, current)))
      } else {
        reached = step.repeats ? this.repeat(step, current) : this.advance(step, current)
        if (step.optional) reached = reached.concat(current)
        if (reached.length > 1) reached = [...new Set(reached)]
      }
      current = reached.reverse()
    }
    return current
  }

  private advance({ codes }: SetStep, from: readonly number[]): number[] {
    const next: number[] = []
    let made = -1
    this.budget.steps -= from.length * codes.length
    for (const state of from) {
      const row = state * WIDTH
      for (const code of codes) {
        const target = this.entries[row + code]
        if (target > SKIP && target > state) {
          if (next.at(-1) !== target) next.push(target)
          continue
        }
        if (made < 0) {
          // An entry that leads back belongs to a loop. The new state goes on as this one would.
          made = this.newState(target > SKIP ? this.entries.slice(row, row + WIDTH) : this.rowAfter(code))
          next.push(made)
        }
        this.entries[row + code] = made
      }
    }
    return next
  }

  private repeat({ codes }: SetStep, from: readonly number[]): number[] {
    const next: number[] = []
    let made = -1
    const toVisit = new Set(from)
    for (const state of toVisit) {
      const row = state * WIDTH
      this.budget.steps -= codes.length + 8
      for (const code of codes) {
        const target = this.entries[row + code]
        if (target <= SKIP) {
          if (made < 0) {
            next.push((made = this.newState(this.rowAfter(code))))
            for (const repeated of codes) this.entries[made * WIDTH + repeated] = made
          }
          this.entries[row + code] = made
        } else if (target !== state) toVisit.add(target)
        else if (next.at(-1) !== state) next.push(state)
      }
    }
    return next
  }

  /** A state that is reached by a symbol is hard. */
  private rowAfter(code: number): Int32Array | undefined {
    return this.softRow[code] === STOP ? undefined : this.softRow
  }
}

/** Bluefish keeps every repeat among the results of a group. Only the outer two can affect the order of visits. */
function firstAndLast(states: readonly number[]): number[] {
  const last = new Map(states.map((state, index) => [state, index]))
  const seen = new Set<number>()
  return states.filter((state, index) => last.get(state) === index || (!seen.has(state) && seen.add(state)))
}
