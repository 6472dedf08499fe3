import type { Context, Grammar, Rule } from "../../formats/bflang/grammar.js"
import { printable, quote } from "../../formats/io/source.js"
import { MATCH, type Table, UNDECIDED } from "../../match/table.js"
import { entriesOf, patternOf, type WholeTable, wholeTable } from "../tables.js"
import { columnDescriber } from "./characters.js"
import { UsageError } from "./flags.js"
import { counted, type Printer, Style } from "./terminal.js"

/** How many names a message offers. */
const MAX_OFFERED = 40

/** Prints the DFA of a context: its patterns, then each state with what the next character does. */
export function printTable(out: Printer, grammar: Grammar, name: string | undefined): void {
  const context = findContext(grammar, name)
  const whole = wholeTable(context, grammar)
  if (!whole) throw new UsageError(`The table of ${quote(context.name)} is too big. "check" tells why.`)
  const { table } = whole
  const states = statesOf(whole)
  const size = `${counted(states.length, "state")}, ${counted(table.width, "column")}`
  out.line([`context ${context.name}`, Style.bold], `: ${counted(context.rules.length, "pattern")}, ${size}`)
  out.line()
  context.rules.forEach((index, pattern) => {
    const rule = grammar.rules[index]
    const shown = printable(patternOf(rule)).padEnd(24)
    out.line([`#${pattern}`.padEnd(6), Style.green], shown, "  ", [effectsOf(rule, grammar), Style.grey])
  })

  const describe = columnDescriber(table)
  const numbers = new Map(states.flatMap((rows, number) => rows.map(row => [row, number])))
  states.forEach((rows, number) => {
    out.line()
    out.line([`state ${number}`, Style.bold], [startNote(whole, rows, describe), Style.grey])
    /** The columns of this state, by their outcome. */
    const groups = new Map<string, number[]>()
    entriesOf(table, rows[0]).forEach((entry, column) => {
      const outcome = entry > 0 ? `→ ${numbers.get(entry)}` : endingOf(table, rows[0], column)
      groups.set(outcome, [...(groups.get(outcome) ?? []), column])
    })
    // The outcome that most columns have is shown last, as "else".
    const [[otherwise]] = [...groups].sort(([, a], [, b]) => b.length - a.length)
    const print = (characters: string, outcome: string) =>
      out.line(`  ${characters.padEnd(28)} `, [outcome, outcome.includes("#") ? Style.green : undefined])
    for (const [outcome, columns] of groups) if (outcome !== otherwise) print(describe(columns), outcome)
    print("else", otherwise)
  })
}

/** The rows to show as one state. Each flag has its own start, but most of them are alike. */
function statesOf({ table, starts, rows }: WholeTable): number[][] {
  const startRows = new Set(starts.map(start => start.row))
  const states = new Map<string | number, number[]>()
  const outcomes = (row: number) =>
    Array.from(entriesOf(table, row), (entry, column) => (entry > 0 ? entry : endingOf(table, row, column)))
  for (const row of rows) {
    const key = startRows.has(row) ? outcomes(row).join() : row
    states.set(key, [...(states.get(key) ?? []), row])
  }
  return [...states.values()]
}

function findContext({ contexts }: Grammar, name: string | undefined): Context {
  const context = name === undefined ? contexts[0] : contexts.find(context => context.name === name)
  if (context) return context
  const names = [...new Set(contexts.map(context => context.name))]
  const offered = names.slice(0, MAX_OFFERED).join(", ") + (names.length > MAX_OFFERED ? ", …" : "")
  throw new UsageError(`There is no context ${quote(name!)}. --trace shows their names, such as: ${offered}`)
}

function effectsOf({ kind, parts = [], leave, enter = [] }: Rule, { kinds, contexts }: Grammar): string {
  return [
    ...[kind, ...parts.map(part => part.kind)].flatMap(kind => (kind === undefined ? [] : kinds[kind].name)),
    ...(leave ? [`leaves ${leave}`] : []),
    ...enter.map(index => `enters ${contexts[index].name}`),
  ].join(", ")
}

function endingOf(table: Table, row: number, column: number): string {
  const entry = table.next[row + column]
  if (entry <= MATCH) return `match #${MATCH - entry}`
  if (entry !== UNDECIDED || !table.decider) return "plain"
  const tries: string[] = []
  for (const { pattern, guards, tested } of table.decider.candidates(row, column)) {
    if (!guards.length && !tested) return [...tries, `match #${pattern}`].join(", else ")
    tries.push(`#${pattern} if its ${tested ? "delimiter" : "look-ahead"} fits`)
  }
  return [...tries, "back up"].join(", else ")
}

function startNote(
  { starts, table }: WholeTable,
  rows: readonly number[],
  describe: (columns: number[]) => string,
): string {
  const own = starts.filter(start => rows.includes(start.row))
  if (!own.length) return ""
  const flags = new Set(own.map(start => start.flag))
  const columns = [...new Set(own.map(start => start.before))]
  return [
    own[0].eachLine ? "  start of the rules of each line" : "  start",
    starts.some(start => !flags.has(start.flag)) ? `, with flag ${[...flags].join(" or ")}` : "",
    columns.length < table.width - 1 ? `, after ${describe(columns)}` : "",
  ].join("")
}
