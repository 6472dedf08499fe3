// Bluefish does not use the subset construction. It threads each pattern through the table built so far, and
// makes at most one state for each step. Patterns that share states affect each other as a result, and
// existing definitions rely on that, so this follows Bluefish's rule exactly.
import { builtTable, END_COLUMN, MATCH, NO_MATCH, PLAIN_WORD, type Table } from "../table.js"
import { type Columns, findColumns } from "./columns.js"
import { CODE_COUNT, type CodeSet, parseLiteral, parseRegex, type Step, WIDE_CODE } from "./pattern.js"

export interface Pattern {
  readonly text: string
  readonly regex: boolean
  readonly ignoreCase: boolean
}

/** What building may still spend. It is counted down. */
export interface Budget {
  states: number
  /** Roughly, entries that are looked at. */
  steps: number
}

/** What it costs to handle a state or a character, beside its entries. */
const OVERHEAD = 8

/** The table of a context's patterns, in their order, or `undefined` if the budget runs out. */
export function threadPatterns(
  patterns: readonly Pattern[],
  symbols: string,
  budget: Budget,
): Table | undefined {
  for (const { text, regex } of patterns) budget.steps -= text.length * (regex ? CODE_COUNT : OVERHEAD)
  if (budget.steps < 0 || budget.states < 0) return undefined
  const parsed = patterns.map(({ text, regex, ignoreCase }) =>
    (regex ? parseRegex : parseLiteral)(text, ignoreCase),
  )

  const symbolCodes = [0]
  for (let code = 1; code < CODE_COUNT; code++)
    if (code !== WIDE_CODE && symbols.includes(String.fromCharCode(code))) symbolCodes.push(code)
  const { sets, maxStates } = survey(parsed)
  const columns = findColumns(sets.add(symbolCodes))
  const threader = new Threader(columns, symbolCodes, Math.min(maxStates, budget.states + 1), budget)
  parsed.forEach((steps, index) => threader.add(steps, index, !patterns[index].regex))
  return threader.finish()
}

/** The sets that some patterns use, and how many states they can make at most. */
function survey(patterns: readonly (readonly Step[])[]): { sets: Set<CodeSet>; maxStates: number } {
  const sets = new Set<CodeSet>()
  let maxStates = 0
  const count = (step: Step): void => {
    if ("alternatives" in step) return step.alternatives.flat().forEach(count)
    sets.add(step.codes)
    maxStates++
  }
  let previous: readonly Step[] = []
  for (const steps of patterns) {
    // The characters that a word shares with the one before it have their states already.
    let at = 0
    while (at < steps.length && steps[at] === previous[at]) at++
    while (at < steps.length) count(steps[at++])
    previous = steps
  }
  return { sets, maxStates }
}

/** An entry that ends the token. What the token then is gets filled in last. */
const STOP = 0

/** Builds a table in place. A state is named by its row, so an older state has a lower number. */
class Threader {
  private readonly next: Int32Array
  private readonly width: number
  private readonly start: number
  /** The state that swallows the rest of a word. It is soft: it stops on symbols, and skips on all else. */
  private readonly skip: number
  private size: number

  constructor(
    private readonly columns: Columns,
    symbols: CodeSet,
    maxNewStates: number,
    private readonly budget: Budget,
  ) {
    const width = (this.width = this.start = columns.width)
    const skip = (this.skip = 2 * width)
    this.size = 3 * width
    this.next = new Int32Array(this.size + maxNewStates * width)
      .fill(this.start, 0, width)
      .fill(skip, width, this.size)
    for (const column of columns.bySet.get(symbols)!)
      this.next[this.start + column] = this.next[skip + column] = STOP
    this.next[this.start + END_COLUMN] = NO_MATCH
    this.next[skip + END_COLUMN] = PLAIN_WORD
  }

  private get exhausted(): boolean {
    return this.budget.states < 0 || this.budget.steps < 0
  }

  /** A literal takes a state over from another pattern. A regular expression does not. */
  add(steps: readonly Step[], pattern: number, takesOver: boolean): void {
    const { next } = this
    // A token is never empty, so the start accepts nothing.
    for (const state of this.follow(steps, [this.start]))
      if (state !== this.start && (takesOver || next[state + END_COLUMN] === NO_MATCH))
        next[state + END_COLUMN] = MATCH - pattern
  }

  finish(): Table | undefined {
    if (this.exhausted) return undefined
    const { width, size } = this
    const next = size * 2 < this.next.length ? this.next.slice(0, size) : this.next.subarray(0, size)
    for (let row = this.start; row < size; row += width)
      for (let at = row + 1; at < row + width; at++) if (next[at] === STOP) next[at] = next[row + END_COLUMN]
    const { byCode } = this.columns
    return builtTable(next, width, byCode, byCode[WIDE_CODE])
  }

  /**
   * The states that `steps` lead to from `from`. Their order counts, as the first to need a new state decides
   * what that is like: the state that was reached last is visited first.
   */
  private follow(steps: readonly Step[], from: readonly number[]): readonly number[] {
    let current = from
    for (const step of steps) {
      const isGroup = "alternatives" in step
      this.budget.steps -= OVERHEAD * current.length * (isGroup ? step.alternatives.length : 1)
      if (this.exhausted) return []
      let reached: number[]
      if (isGroup) {
        reached = firstAndLast(step.alternatives.flatMap(alternative => this.follow(alternative, current)))
      } else {
        const columns = this.columns.bySet.get(step.codes)!
        reached = step.repeats ? this.repeat(columns, current) : this.advance(columns, current)
        if (step.optional) reached = reached.concat(current)
        if (reached.length > 1) reached = [...new Set(reached)]
      }
      current = reached.length > 1 ? reached.reverse() : reached
    }
    return current
  }

  private advance(columns: readonly number[], from: readonly number[]): number[] {
    const { next, skip } = this
    const reached: number[] = []
    let made = 0
    this.budget.steps -= from.length * columns.length
    for (const state of from) {
      for (const column of columns) {
        const target = next[state + column]
        if (target > skip && target > state) {
          if (reached.at(-1) !== target) reached.push(target)
        } else {
          // An entry that leads back belongs to a loop, and the new state goes on as this one would.
          if (!made) reached.push((made = target > skip ? this.newState(state) : this.newStateAfter(column)))
          next[state + column] = made
        }
      }
    }
    return reached
  }

  private repeat(columns: readonly number[], from: readonly number[]): number[] {
    const { next, skip } = this
    const reached: number[] = []
    let made = 0
    const seen = new Set(from)
    const toVisit = [...seen].reverse()
    for (let state; (state = toVisit.pop());) {
      this.budget.steps -= OVERHEAD + columns.length
      for (const column of columns) {
        const target: number = next[state + column]
        if (target <= skip) {
          if (!made) {
            reached.push((made = this.newStateAfter(column)))
            for (const repeated of columns) next[made + repeated] = made
          }
          next[state + column] = made
        } else if (target === state) reached.push(state)
        else if (!seen.has(target)) {
          seen.add(target)
          toVisit.push(target)
        }
      }
    }
    return reached
  }

  /** A state that is reached by a symbol is hard: it stops on everything. Any other is soft. */
  private newStateAfter(column: number): number {
    return this.newState(this.next[this.skip + column] === STOP ? undefined : this.skip)
  }

  private newState(model: number | undefined): number {
    const state = this.size
    this.size += this.width
    this.budget.states--
    if (model !== undefined) this.next.copyWithin(state, model, model + this.width)
    this.next[state + END_COLUMN] = NO_MATCH
    return state
  }
}

/** Bluefish keeps every repeat among the results of a group. Only the outer two can affect the order of visits. */
function firstAndLast(states: readonly number[]): number[] {
  const last = new Map(states.map((state, index) => [state, index]))
  const seen = new Set<number>()
  return states.filter((state, index) => last.get(state) === index || (!seen.has(state) && seen.add(state)))
}
