import { type ThreadingBudget, threadPatterns } from "../../../match/bluefish/thread.js"
import type { Table } from "../../../match/table.js"
import { cached } from "../../../util/cache.js"
import type { Context, Grammar } from "../grammar.js"
import { bluefishLimits } from "./limits.js"

/** What each language has left for the tables that it has not built yet. */
const budgets = /* @__PURE__ */ new WeakMap<Grammar, ThreadingBudget>()

/** What making a state costs, in steps. */
const STEPS_PER_STATE = 128

/** Builds a context's table as Bluefish does, or gives `undefined` if that takes too much. */
export function bluefishTable(context: Context, grammar: Grammar): Table | undefined {
  const left = cached(budgets, grammar, () => ({
    states: bluefishLimits.languageStates,
    steps: bluefishLimits.languageSteps,
  }))
  const patterns = context.rules.map(index => {
    const { pattern, syntax, ignoreCase = false } = grammar.rules[index]
    return { text: pattern, regex: syntax !== "literal", ignoreCase }
  })
  const states = Math.min(left.states, bluefishLimits.tableStates)
  const steps = Math.min(left.steps, bluefishLimits.tableSteps)
  const budget = { states, steps }
  const table = threadPatterns(patterns, context.symbols ?? "", budget)
  const made = states - budget.states
  // A table that was given up holds no memory, but it took time.
  left.steps -= steps - budget.steps + STEPS_PER_STATE * made
  if (table) left.states -= made
  return table
}
