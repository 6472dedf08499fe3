// Builds a whole table at once, to find out whether it stays within the limits.
import { END_COLUMN, transitionOf } from "../table.js"
import { CATEGORY_COUNT, type CharRanges, isAscii } from "./char-ranges.js"
import { RegexChecker } from "./check.js"
import { PatternError } from "./faults.js"
import { GUARD_END } from "./nfa.js"
import type { UsedSets } from "./regex.js"
import { type TablePattern, type State, SubsetTable } from "./subset.js"

/** How many states and transitions a table can have, and how many steps building them can take. */
const MAX_STATES = 20_000
const MAX_TRANSITIONS = 4_000_000
const MAX_WORK = 40_000_000
const WORK_PER_NODE = 40

/** What is left for all the tables of a language. Each table takes its cost from it. */
export interface TableBudget {
  states: number
  transitions: number
  work: number
}

/** A table with every transition built, or `undefined` as soon as it passes a limit. */
export function completeTable(
  budget: TableBudget,
  patterns: readonly TablePattern[],
  flagCount: number,
  used: UsedSets,
): SubsetTable | undefined {
  const work = setUpWork(patterns, used)
  const maxWork = Math.min(MAX_WORK, budget.work)
  if (work > maxWork) {
    // Finding that out took some work too, so a file cannot ask for it without end.
    budget.work -= maxWork / 10
    return undefined
  }
  const table = new SubsetTable(patterns, flagCount, used)
  table.nfa.work = work
  const maxStates = Math.min(
    MAX_STATES,
    budget.states,
    Math.min(MAX_TRANSITIONS, budget.transitions) / table.width,
  )
  const fits = (): boolean => table.states.length <= maxStates && table.nfa.work <= maxWork
  buildAll(table, fits)
  budget.states -= table.states.length
  budget.transitions -= table.states.length * table.width
  budget.work -= table.nfa.work
  return fits() ? table : undefined
}

/** The work that comes before the first transition. Most of it can be telling characters beyond ASCII apart. */
function setUpWork(patterns: readonly TablePattern[], { sets, behindSets }: UsedSets): number {
  const checker = new RegexChecker()
  try {
    for (const { parts } of patterns) checker.check({ type: "sequence", items: parts })
  } catch (error) {
    if (error instanceof PatternError) return Infinity
    throw error
  }
  let bounds = 0
  for (const set of sets) if (!isAscii(set)) bounds += set.ranges.length || 1
  const alphabetWork = (sets.size + behindSets.size) * 128 + (bounds * bounds * CATEGORY_COUNT) / 2
  return checker.nodes * WORK_PER_NODE + alphabetWork
}

function buildAll(table: SubsetTable, fits: () => boolean): void {
  const { width, patterns, flagCount } = table
  for (let flag = 0; flag < flagCount; flag++)
    for (const eachLine of [false, true]) table.lineRow(flag, eachLine)
  patterns.forEach(({ parts }, pattern) => {
    for (let part = 0; parts.length > 1 && part < parts.length; part++) {
      for (let column = 1; column < width && fits(); column++) table.partRow(pattern, part, column)
    }
  })
  for (let index = 0; index < table.states.length && fits(); index++) {
    const row = index * width
    if (index < flagCount) {
      for (let before = 1; before < width && fits(); before++) transitionOf(table, row, before)
    } else {
      buildRow(table, row, table.states[index], fits)
    }
  }
}

function buildRow(table: SubsetTable, row: number, state: State, fits: () => boolean): void {
  const twins = twinColumns(table, state)
  for (let column = 0; column < table.width && fits(); column++) {
    const transition = transitionOf(table, row, twins[column])
    table.next[row + column] = transition
    // Even a token that goes on can back up to here, so the states of its guards count too.
    if (transition > 0 && twins[column] === column && state.nodes[0].pattern !== GUARD_END)
      table.candidates(row, column)
  }
}

/** For each column, the first that a state cannot tell from it. Most states tell only a few apart. */
function twinColumns(table: SubsetTable, { nodes }: State): number[] {
  const sets = new Set<CharRanges>()
  for (const { set } of table.nfa.found.slice(0, table.nfa.reachAll(nodes))) if (set) sets.add(set)
  for (const set of sets) table.nfa.work += table.width * (1 + set.ranges.length / 2)
  // The end of the text is like no character.
  let twins = [END_COLUMN]
  while (twins.length < table.width) twins.push(table.behindColumn(twins.length))
  for (const set of sets) {
    // Each set splits the twins so far into its members and the others. The first of each half leads it.
    const firstMember: number[] = []
    const firstOther: number[] = []
    twins = twins.map((twin, column) => {
      const firsts = table.alphabet.has(set, column) ? firstMember : firstOther
      return (firsts[twin] ??= column)
    })
  }
  return twins
}
