// Bluefish does not use the subset construction. It threads each pattern through the table built so far, and
// makes at most one state for each step. Patterns that share states affect each other as a result, and
// existing definitions rely on that, so this follows Bluefish's rule exactly.
//
// A context's "symbols" are the characters that end a word in it. Where no pattern goes on from a state, a "hard" state
// ends the token at once. A "soft" state ends it only before a symbol, and otherwise swallows the rest of the word as
// plain text. That is why `if` does not match in `iffy`, while `(` matches whatever follows.
import { matchOfPattern, NO_MATCH, type Table } from "../table.js"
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

interface BluefishPattern {
  readonly text: string
  readonly regex: boolean
  readonly ignoreCase: boolean
}

/** What building may still spend. It is counted down. */
export interface ThreadingBudget {
  states: number
  /** Roughly, transitions that are looked at. */
  steps: number
}

/** What it costs to handle a state or a character, beside its transitions. */
const OVERHEAD = 8

/** The table of a context's patterns, in their order, or `undefined` if the budget runs out. */
export function threadPatterns(
  patterns: readonly BluefishPattern[],
  symbols: string,
  budget: ThreadingBudget,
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
function parse({ text, regex, ignoreCase }: BluefishPattern): string | Step[] {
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
    private readonly budget: ThreadingBudget,
  ) {}

  get exhausted(): boolean {
    return this.budget.states < 0 || this.budget.steps < 0
  }

  /** Threads a pattern in. With `takesOver`, as for a literal, it also wins the states where another pattern ends. */
  add(steps: string | readonly Step[], pattern: number, takesOver: boolean): void {
    const { endings } = this.states
    const ends = typeof steps === "string" ? [this.followWord(steps)] : this.follow(steps, [START])
    // A token is never empty, so the start accepts nothing.
    for (const state of ends)
      if (state !== START && (takesOver || endings[state] === NO_MATCH))
        endings[state] = matchOfPattern(pattern)
  }

  /** As `follow`, for a word, which leads along one path. */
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

  /** Follows a set once from each state. All transitions that lead nowhere yet get one and the same new state. */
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
        else {
          made = this.branch(state, column)
          reached.push(made)
        }
      }
    }
    return reached
  }

  /** The newer state that a transition leads to, or 0. */
  private onward(state: number, column: number): number {
    const target = this.states.get(state, column)
    return target > SKIP && target > state ? target : 0
  }

  /**
   * Leads a transition to a new state. If it led back, it belongs to a loop, and the new state goes on as this one
   * would.
   */
  private branch(state: number, column: number): number {
    const made = this.states.get(state, column) > SKIP ? this.newState(state) : this.newStateAfter(column)
    this.states.set(state, column, made)
    return made
  }

  /** Follows a set any number of times. All transitions that lead nowhere yet get one new state, which loops. */
  private repeat(columns: readonly number[], from: readonly number[]): number[] {
    const { states } = this
    const reached: number[] = []
    let made = 0
    const seen = new Set(from)
    const toVisit = [...seen].reverse()
    for (let state = toVisit.pop(); state; state = toVisit.pop()) {
      this.budget.steps -= OVERHEAD + columns.length
      for (const column of columns) {
        const target = states.get(state, column)
        if (target <= SKIP) {
          if (!made) {
            made = this.newStateAfter(column)
            reached.push(made)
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

  /**
   * A new state for after a character of `column`: hard if that is a symbol, and soft if it could be part of a word.
   */
  private newStateAfter(column: number): number {
    return this.newState(this.states.get(SKIP, column) === STOP ? STOP : SKIP)
  }

  private newState(model: number): number {
    this.budget.states--
    return this.states.add(model)
  }
}

/**
 * Keeps only the first and the last time that each state comes in a list. Bluefish keeps them all among the results of
 * a group, but only those two can affect the order of visits.
 */
function firstAndLast(states: readonly number[]): number[] {
  const last = new Map(states.map((state, index) => [state, index]))
  const first = new Map(states.map((state, index) => [state, index] as const).reverse())
  return states.filter((state, index) => first.get(state) === index || last.get(state) === index)
}
