import { END_COLUMN, transitionOf } from "../table.js"
import { CATEGORY_COUNT, type CharSet, isAscii } from "./charset.js"
import { RegexChecker } from "./check.js"
import { PatternError } from "./faults.js"
import { ANY, GUARD_END } from "./nfa.js"
import type { RegexReader } from "./regex.js"
import { type TablePattern, type State, SubsetTable } from "./subset.js"

/** How many states and transitions a table can have, and how many steps building them can take. */
const MAX_STATES = 20_000
const MAX_TRANSITIONS = 4_000_000
const MAX_WORK = 40_000_000

/** What is left for a number of tables together. */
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
  reader: RegexReader,
): SubsetTable | undefined {
  const work = setUpWork(patterns, reader)
  const maxWork = Math.min(MAX_WORK, budget.work)
  if (work > maxWork) {
    budget.work -= maxWork / 10
    return undefined
  }
  const table = new SubsetTable(patterns, flagCount, reader)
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
function setUpWork(patterns: readonly TablePattern[], { sets, behindSets }: RegexReader): number {
  const checker = new RegexChecker()
  try {
    for (const { parts } of patterns) checker.check({ type: "sequence", items: parts })
  } catch (error) {
    if (error instanceof PatternError) return Infinity
    throw error
  }
  let bounds = 0
  for (const set of sets) if (!isAscii(set)) bounds += set.ranges.length || 1
  return checker.nodes * 40 + (sets.size + behindSets.size) * 128 + (bounds * bounds * CATEGORY_COUNT) / 2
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
    const twins = index < flagCount ? [] : twinColumns(table, table.states[index])
    for (let column = +(index < flagCount); column < width && fits(); column++) {
      const transition = transitionOf(table, row, twins[column] ?? column)
      table.next[row + column] = transition
      // Even a token that goes on can back up to here, so the states of its guards count too.
      if (transition > 0 && twins[column] === column && table.states[index].nodes[0].pattern !== GUARD_END)
        table.candidates(row, column)
    }
  }
}

/** For each column, the first that a state cannot tell from it. Most states tell only a few apart. */
function twinColumns(table: SubsetTable, { nodes }: State): number[] {
  const sets = new Set<CharSet>()
  for (const { set } of table.nfa.found.slice(0, table.nfa.reach(nodes, ANY, ANY))) if (set) sets.add(set)
  for (const set of sets) table.nfa.work += table.width * (1 + set.ranges.length / 2)
  // The end of the text is like no character.
  let twins = [END_COLUMN]
  while (twins.length < table.width) twins.push(table.behindColumn(twins.length))
  for (const set of sets) {
    const firsts: number[] = []
    twins = twins.map((twin, column) => (firsts[twin * 2 + +table.alphabet.has(set, column)] ??= column))
  }
  return twins
}
