import { type Budget, buildAutomaton } from "../../../match/bluefish/automaton.js"
import { packTable, type Table } from "../../../match/table.js"
import type { Context, Grammar } from "../grammar.js"
import { bluefishLimits } from "./limits.js"

/** What each language has left for the tables that it has not built yet. */
const budgets = /* @__PURE__ */ new WeakMap<Grammar, Budget>()

/** Builds a context's table as Bluefish does, or gives `undefined` if that takes too much. */
export function bluefishTable(context: Context, grammar: Grammar): Table | undefined {
  const left = budgets.get(grammar) ?? {
    states: bluefishLimits.languageStates,
    steps: bluefishLimits.languageSteps,
  }
  budgets.set(grammar, left)
  const patterns = context.rules.map(index => {
    const { pattern, syntax, ignoreCase = false } = grammar.rules[index]
    return { text: pattern, regex: syntax !== "literal", ignoreCase }
  })
  const states = Math.min(left.states, bluefishLimits.tableStates)
  const steps = Math.min(left.steps, bluefishLimits.tableSteps)
  const budget = { states, steps }
  const automaton = buildAutomaton(patterns, context.symbols ?? "", budget)
  // A table that was given up holds no memory, but it took time.
  left.steps -= steps - budget.steps + 128 * (states - budget.states)
  left.states -= automaton?.stateCount ?? 0
  return automaton && packTable(automaton)
}
