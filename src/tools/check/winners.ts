import type { Rule } from "../../formats/bflang/grammar.js"
import { END_COLUMN, MATCH, type Table } from "../../match/table.js"
import { entriesOf, type WholeTable } from "../tables.js"

/** How many states are asked for the pattern that they belong to. */
const MAX_ENTRANCES = 100

/** What can become of the rules of one context. */
interface Contest {
  /** The rules that some text matches. */
  readonly winners: ReadonlySet<Rule>
  /** For a rule that loses some text, one that it loses to. */
  readonly rivals: ReadonlyMap<Rule, Rule>
}

/** Finds which rules can win. `rules` are those of the table's patterns. */
export function contestOf({ table, starts, rows }: WholeTable, rules: readonly Rule[]): Contest {
  const winners = new Set<Rule>()
  const rivals = new Map<Rule, Rule>()
  if (table.decider) {
    const total = new Set(rules).size
    for (const row of rows) {
      if (winners.size === total) break
      for (let column = 0; column < table.width; column++) {
        // The first rule that matches here on no condition. All later ones lose to it.
        let sure: Rule | undefined
        for (const { pattern, guards, tested } of table.decider.allCandidates(row, column)) {
          const rule = rules[pattern]
          if (sure) rivals.set(rule, sure)
          else winners.add(rule)
          if (!guards.length && !tested && !rule.when?.length) sure ??= rule
        }
      }
    }
    return { winners, rivals }
  }

  for (const row of rows) {
    const ending = table.next[row + END_COLUMN]
    if (ending <= MATCH) winners.add(rules[MATCH - ending])
  }
  for (const rule of rules) {
    const rival = winners.has(rule) ? undefined : rules[matchOf(table, starts[0].row, rule.pattern)]
    if (rival && rule.syntax === "literal") rivals.set(rule, rival)
  }
  return { winners, rivals }
}

/** The pattern that matches the whole of a text, or a negative number. */
function matchOf(table: Table, row: number, text: string): number {
  for (let at = 0; at < text.length && row > 0; at++)
    row = table.next[row + table.columns[Math.min(text.charCodeAt(at), 127)]]
  return row > 0 ? MATCH - table.next[row + END_COLUMN] : -1
}

/** The patterns that, once under way, take every character up to the end of the document. */
export function unstoppablePatterns({ table, rows }: WholeTable): Set<number> {
  // NUL stops every pattern of Bluefish's dialect, and no real text has it.
  const nulHasOwnColumn = table.columns.lastIndexOf(table.columns[0]) === 0
  const nul = nulHasOwnColumn ? table.columns[0] : -1
  /** For each state, the states that lead to it. */
  const sources = new Map<number, number[]>(rows.map(row => [row, []]))
  const canStop = new Set<number>()
  for (const row of rows) {
    let last = 0
    entriesOf(table, row).forEach((entry, column) => {
      if (column === END_COLUMN || column === nul) return
      if (entry < 0) canStop.add(row)
      else if (entry !== last) {
        sources.get(entry)!.push(row)
        last = entry
      }
    })
  }
  for (const row of canStop) for (const source of sources.get(row)!) canStop.add(source)

  // A loop that cannot stop may have very many states, so only those by which a token enters it are asked.
  const entrances = rows.filter(
    row =>
      !canStop.has(row) && (!sources.get(row)!.length || sources.get(row)!.some(from => canStop.has(from))),
  )
  const patterns = new Set(entrances.slice(0, MAX_ENTRANCES).map(row => table.likelyPattern(row)))
  patterns.delete(-1)
  return patterns
}
