import { RegexChecker } from "../../../match/dfa/check.js"
import { type Budget, complete } from "../../../match/dfa/complete.js"
import { PatternError, type Regex, RegexReader } from "../../../match/dfa/regex.js"
import { SubsetTable } from "../../../match/dfa/subset.js"
import type { Context, Grammar, Rule } from "../grammar.js"

/** The pattern of a rule, as one regular expression for each part. */
export function partsOf(rule: Rule, reader: RegexReader): Regex[] {
  const { syntax, ignoreCase } = rule
  if (syntax === "words") return [reader.words(rule.pattern.split(" "), ignoreCase)]
  if (syntax === "literal") return [reader.literal(rule.pattern, ignoreCase)]
  return (rule.parts ?? [rule]).map(({ pattern }) => reader.regex(pattern, ignoreCase))
}

/** A table that builds each entry when text reaches it. It is for contexts that are known to be small enough. */
export function lazyTable(context: Context, grammar: Grammar): SubsetTable {
  const reader = new RegexReader(new Map(grammar.defines), context.wordChars ?? grammar.wordChars)
  const patterns = context.rules.map(index => {
    const rule = grammar.rules[index]
    const tested = !!(rule.matches || rule.parts?.some(part => part.matches))
    return { parts: partsOf(rule, reader), after: rule.after, eachLine: rule.eachLine, tested }
  })
  return new SubsetTable(patterns, grammar.flagCount ?? 1, reader)
}

/** What all the tables of one language can cost together. */
const LANGUAGE_ENTRIES = 30_000_000
const LANGUAGE_WORK = 600_000_000
const budgets = /* @__PURE__ */ new WeakMap<Grammar, Budget>()

/** A whole table, or `undefined` if it is past a limit. */
export function checkedTable(context: Context, grammar: Grammar): SubsetTable | undefined {
  const budget = budgets.get(grammar) ?? { entries: LANGUAGE_ENTRIES, work: LANGUAGE_WORK }
  budgets.set(grammar, budget)
  try {
    const table = lazyTable(context, grammar)
    const checker = new RegexChecker()
    for (const { parts } of table.patterns) checker.check({ type: "sequence", items: parts })
    return complete(table, budget) ? table : undefined
  } catch (error) {
    if (error instanceof PatternError) return undefined
    throw error
  }
}
