import { buildTable } from "../formats/bflang/definition.js"
import type { Context, Grammar, Rule } from "../formats/bflang/grammar.js"
import { transitionOf, type Table, UNDECIDED } from "../match/table.js"

/** Where a token starts. */
export interface Start {
  readonly row: number
  readonly flag: number
  /** The column of the character before it. */
  readonly before: number
  /** It is the start for the rules of each line. */
  readonly eachLine: boolean
}

/** A context's table with every entry built, and the part of it that text can reach. */
export interface WholeTable {
  readonly table: Table
  readonly starts: readonly Start[]
  /** In the order in which a search from the starts finds them. */
  readonly rows: readonly number[]
}

/** Builds the table of a context, or gives `undefined` if it is past a limit. */
export function wholeTable(context: Context, grammar: Grammar): WholeTable | undefined {
  const table = buildTable(context, grammar)
  if (!table) return undefined
  const { width } = table
  const starts: Start[] = []
  for (const flag of new Set([0, ...grammar.rules.map(rule => Math.max(0, rule.sets ?? 0))])) {
    for (let before = 1; before < width; before++) {
      const row = table.next[flag * width + before]
      if (row !== UNDECIDED || !table.decider) starts.push({ row, flag, before, eachLine: false })
      else
        for (const eachLine of [true, false])
          starts.push({ row: table.decider.lineRow(flag, eachLine), flag, before, eachLine })
    }
  }
  const rows = new Set(starts.map(start => start.row))
  for (const row of rows) {
    for (let column = 0; column < width; column++) {
      const entry = transitionOf(table, row, column)
      if (entry > 0) rows.add(entry)
    }
  }
  return { table, starts, rows: [...rows] }
}

/** The entries of a state, by column. */
export function entriesOf({ next, width }: Table, row: number): Int32Array {
  return next.subarray(row, row + width)
}

/** A rule's pattern, with any parts joined. */
export function patternOf(rule: Rule): string {
  return rule.parts?.map(part => part.pattern).join("") ?? rule.pattern
}
