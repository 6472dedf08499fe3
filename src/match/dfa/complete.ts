import { END_COLUMN, entryOf } from "../table.js"
import type { CharSet } from "./charset.js"
import { ANY, GUARD_END } from "./nfa.js"
import type { State, SubsetTable } from "./subset.js"

/** How many states and entries a table can have, and how many nodes can be visited in building them. */
export const MAX_STATES = 20_000
const MAX_ENTRIES = 4_000_000
const MAX_WORK = 40_000_000

/** What is left for a number of tables together. */
export interface Budget {
  entries: number
  work: number
}

/** Builds every entry of a table, and tells whether it stayed within the limits. It stops as soon as it does not. */
export function complete(table: SubsetTable, budget: Budget): boolean {
  const { width, patterns, flagCount } = table
  const maxRows = Math.min(MAX_STATES, MAX_ENTRIES / width, budget.entries / width)
  const maxWork = Math.min(MAX_WORK, budget.work)
  const fits = (): boolean => table.states.length <= maxRows && table.nfa.work <= maxWork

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
      const entry = entryOf(table, row, twins[column] ?? column)
      table.next[row + column] = entry
      // Even a token that goes on can back up to here, so the states of its guards count too.
      if (entry > 0 && twins[column] === column && table.states[index].nodes[0].pattern !== GUARD_END)
        table.candidates(row, column)
    }
  }
  budget.entries -= table.states.length * width
  budget.work -= table.nfa.work
  return fits()
}

/** For each column, the first that a state cannot tell from it. Most states tell only a few apart. */
function twinColumns(table: SubsetTable, { nodes }: State): number[] {
  const sets = new Set<CharSet>()
  for (const { set } of table.nfa.found.slice(0, table.nfa.reach(nodes, ANY, ANY))) if (set) sets.add(set)
  table.nfa.work += sets.size * table.width
  // The end of the text is like no character.
  let twins = [END_COLUMN]
  while (twins.length < table.width) twins.push(table.behindColumn(twins.length))
  for (const set of sets) {
    const firsts: number[] = []
    twins = twins.map((twin, column) => (firsts[twin * 2 + +table.alphabet.has(set, column)] ??= column))
  }
  return twins
}
