// Bluefish does not use the subset construction. It threads each pattern through the table built so far, and
// makes at most one state for each step. Patterns that share states affect each other as a result, and
// existing definitions rely on that, so this follows Bluefish's rule exactly.
import { MATCH, NO_MATCH, type Table } from "../table.js"
import { type Columns, findColumns } from "./columns.js"
import {
  characterStep,
  CODE_COUNT,
  type CodeSet,
  parseLiteral,
  parseRegex,
  type Step,
  WIDE_CODE,
} from "./pattern.js"
import { SKIP, START, States, STOP } from "./states.js"
import { ThreadedTable } from "./table.js"

interface Pattern {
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
  const parsed = patterns.map(parse)

  const symbolCodes = [0]
  for (let code = 1; code < CODE_COUNT; code++)
    if (code !== WIDE_CODE && symbols.includes(String.fromCharCode(code))) symbolCodes.push(code)
  const sets = new Set<CodeSet>([symbolCodes])
  for (const steps of parsed) if (typeof steps !== "string") addSets(steps, sets)
  const words = parsed.filter(steps => typeof steps === "string").join("")
  for (let code = 0; code < CODE_COUNT; code++)
    if (words.includes(String.fromCharCode(code))) sets.add(characterStep(code, false).codes)
  const columns = findColumns(sets)
  const states = new States(columns.width, columns.bySet.get(symbolCodes)!)
  const threader = new Threader(states, columns, budget)
  parsed.forEach((steps, index) => threader.add(steps, index, !patterns[index].regex))
  return threader.exhausted ? undefined : new ThreadedTable(states, columns)
}

/** A literal in ASCII whose case counts stays a string. Large definitions are mostly such words. */
function parse({ text, regex, ignoreCase }: Pattern): string | Step[] {
  if (regex) return parseRegex(text, ignoreCase)
  return ignoreCase || /[^\0-~]/.test(text) ? parseLiteral(text, ignoreCase) : text
}

function addSets(steps: readonly Step[], sets: Set<CodeSet>): void {
  for (const step of steps) {
    if ("codes" in step) sets.add(step.codes)
    else for (const alternative of step.alternatives) addSets(alternative, sets)
  }
}

class Threader {
  constructor(
    private readonly states: States,
    private readonly columns: Columns,
    private readonly budget: Budget,
  ) {}

  get exhausted(): boolean {
    return this.budget.states < 0 || this.budget.steps < 0
  }

  /** A literal takes a state over from another pattern. A regular expression does not. */
  add(steps: string | readonly Step[], pattern: number, takesOver: boolean): void {
    const { endings } = this.states
    const ends = typeof steps === "string" ? [this.followWord(steps)] : this.follow(steps, [START])
    // A token is never empty, so the start accepts nothing.
    for (const state of ends)
      if (state !== START && (takesOver || endings[state] === NO_MATCH)) endings[state] = MATCH - pattern
  }

  /** The same as `follow` for a word, which leads along one path. */
  private followWord(word: string): number {
    const { byCode } = this.columns
    this.budget.steps -= (OVERHEAD + 1) * word.length
    let state = START
    for (let at = 0; at < word.length && !this.exhausted; at++) {
      const column = byCode[word.charCodeAt(at)]
      state = this.onward(state, column) || this.branch(state, column)
    }
    return state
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
    const reached: number[] = []
    let made = 0
    this.budget.steps -= from.length * columns.length
    for (const state of from) {
      for (const column of columns) {
        const target = this.onward(state, column)
        if (target) {
          if (reached.at(-1) !== target) reached.push(target)
        } else if (made) this.states.set(state, column, made)
        else reached.push((made = this.branch(state, column)))
      }
    }
    return reached
  }

  /** The newer state that an entry leads to, or 0. */
  private onward(state: number, column: number): number {
    const target = this.states.get(state, column)
    return target > SKIP && target > state ? target : 0
  }

  /** Leads an entry to a new state. If it led back, it belongs to a loop, and the new state goes on as this one would. */
  private branch(state: number, column: number): number {
    const made = this.states.get(state, column) > SKIP ? this.newState(state) : this.newStateAfter(column)
    this.states.set(state, column, made)
    return made
  }

  private repeat(columns: readonly number[], from: readonly number[]): number[] {
    const { states } = this
    const reached: number[] = []
    let made = 0
    const seen = new Set(from)
    const toVisit = [...seen].reverse()
    for (let state; (state = toVisit.pop());) {
      this.budget.steps -= OVERHEAD + columns.length
      for (const column of columns) {
        const target = states.get(state, column)
        if (target <= SKIP) {
          if (!made) {
            reached.push((made = this.newStateAfter(column)))
            for (const repeated of columns) states.set(made, repeated, made)
          }
          states.set(state, column, made)
        } else if (target === state) reached.push(state)
        else if (!seen.has(target)) {
          seen.add(target)
          toVisit.push(target)
        }
      }
    }
    return reached
  }

  /** A state that is reached by a symbol is hard. Any other is soft. */
  private newStateAfter(column: number): number {
    return this.newState(this.states.get(SKIP, column) === STOP ? STOP : SKIP)
  }

  private newState(model: number): number {
    this.budget.states--
    return this.states.add(model)
  }
}

/** Bluefish keeps every repeat among the results of a group. Only the outer two can affect the order of visits. */
function firstAndLast(states: readonly number[]): number[] {
  const last = new Map(states.map((state, index) => [state, index]))
  const seen = new Set<number>()
  return states.filter((state, index) => last.get(state) === index || (!seen.has(state) && seen.add(state)))
}
