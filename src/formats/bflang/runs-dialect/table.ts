// The three ways to build the table of a context in the runs dialect.
import { MAX_NODES } from "../../../match/dfa/check.js"
import type { Code } from "../../../match/dfa/code.js"
import { completeTable, type TableBudget } from "../../../match/dfa/complete.js"
import { regexReader } from "../../../match/dfa/parse.js"
import { CodeReader, type Regex, type RegexReader, setsUsedBy } from "../../../match/dfa/regex.js"
import { SubsetTable, type TablePattern } from "../../../match/dfa/subset.js"
import { cached, memoized } from "../../../util/cache.js"
import type { Context, Grammar, Rule } from "../grammar.js"

/** What all the tables of one language can cost together: half as much again as TypeScript's do. */
const LANGUAGE_BUDGET: TableBudget = { states: 120_000, transitions: 10_000_000, work: 120_000_000 }
/** The work of reading one character of a pattern. */
const READING_WORK = 20
/** What each language has left for the tables that it has not built yet. */
const budgets = /* @__PURE__ */ new WeakMap<Grammar, TableBudget>()

/** A whole table, or `undefined` if it is past a limit. This is for a file that was just loaded. */
export function checkedTable(context: Context, grammar: Grammar): SubsetTable | undefined {
  const budget = cached(budgets, grammar, () => ({ ...LANGUAGE_BUDGET }))
  const effects = context.rules.flatMap(index => grammar.rules[index].parts ?? grammar.rules[index])
  const length = effects.reduce((sum, { pattern }) => sum + pattern.length, 0)
  if (length > MAX_NODES || budget.work < 0) return undefined
  const defined = (grammar.defines ?? []).reduce((sum, [, pattern]) => sum + pattern.length, 0)
  budget.work -= (length + defined) * READING_WORK
  const reader = sourceReader(context, grammar)
  return completeTable(budget, patternsOf(context, grammar, reader), grammar.flagCount ?? 1, reader)
}

/** By their word characters, the readers that the contexts of a compiled language share, as they share most rules. */
const readersOf = /* @__PURE__ */ memoized<Grammar<Code>, [], Map<string, CodeReader>>(() => new Map())

/** A table that builds each transition when text reaches it. The compiler has found it small enough. */
export function packedTable(context: Context, grammar: Grammar<Code>): SubsetTable {
  const wordChars = context.wordChars ?? grammar.wordChars ?? ""
  const reader = cached(
    readersOf(grammar),
    wordChars,
    () => new CodeReader(grammar.subPatterns ?? [], wordChars),
  )
  const patterns = patternsOf(context, grammar, reader)
  const used = setsUsedBy(
    patterns.flatMap(({ parts }) => parts),
    reader.newline,
  )
  return new SubsetTable(patterns, grammar.flagCount ?? 1, used)
}

/** As `packedTable`, for a compiled module of format 1, whose patterns are still source text. */
export function lazyTable(context: Context, grammar: Grammar): SubsetTable {
  const reader = sourceReader(context, grammar)
  return new SubsetTable(patternsOf(context, grammar, reader), grammar.flagCount ?? 1, reader)
}

/** The pattern of a rule, as one regular expression for each part. */
export function partsOf<Pattern extends Code>(rule: Rule<Pattern>, reader: RegexReader<Pattern>): Regex[] {
  return (rule.parts ?? [rule]).map(({ pattern }) => reader.read(pattern, rule.ignoreCase, rule.syntax))
}

function sourceReader(context: Context, grammar: Grammar): RegexReader<string> {
  return regexReader(new Map(grammar.defines), context.wordChars ?? grammar.wordChars)
}

function patternsOf<Pattern extends Code>(
  context: Context,
  grammar: Grammar<Pattern>,
  reader: RegexReader<Pattern>,
): TablePattern[] {
  return context.rules.map(index => {
    const rule = grammar.rules[index]
    const tested = !!rule.countsDown || [rule, ...(rule.parts ?? [])].some(effect => effect.matches)
    return { parts: partsOf(rule, reader), after: rule.after, eachLine: rule.eachLine, tested }
  })
}
