import { MAX_PIECES } from "../../../match/dfa/check.js"
import { type Budget, completeTable } from "../../../match/dfa/complete.js"
import { regexReader } from "../../../match/dfa/parse.js"
import { type Regex, regexBuilder, type RegexReader } from "../../../match/dfa/regex.js"
import { type Pattern, SubsetTable } from "../../../match/dfa/subset.js"
import { cached } from "../../../util/cache.js"
import type { Context, Grammar, Rule } from "../grammar.js"

/** The pattern of a rule, as one regular expression for each part. */
export function partsOf(rule: Rule, reader: RegexReader<string>): Regex[] {
  return (rule.parts ?? [rule]).map(({ pattern }) => reader.read(pattern, rule.ignoreCase, rule.syntax))
}

/** Whether a match must also agree with a captured delimiter. */
export function isTested(rule: Rule): boolean {
  return [rule, ...(rule.parts ?? [])].some(piece => piece.matches)
}

/** What a table is made from. `readerFor` gives a reader for the word characters of the context. */
function read(
  context: Context,
  grammar: Grammar,
  readerFor: (wordChars?: string) => RegexReader<string>,
): ConstructorParameters<typeof SubsetTable> {
  const reader = readerFor(context.wordChars ?? grammar.wordChars)
  const patterns = context.rules.map((index): Pattern => {
    const rule = grammar.rules[index]
    return {
      parts: partsOf(rule, reader),
      after: rule.after,
      eachLine: rule.eachLine,
      tested: isTested(rule),
    }
  })
  return [patterns, grammar.flagCount ?? 1, reader]
}

function readSource(context: Context, grammar: Grammar): ReturnType<typeof read> {
  return read(context, grammar, wordChars => regexReader(new Map(grammar.defines), wordChars))
}

/** A table that builds each entry when text reaches it. It is for contexts that are known to be small enough. */
export function lazyTable(context: Context, grammar: Grammar): SubsetTable {
  return new SubsetTable(...readSource(context, grammar))
}

/** The same for a grammar whose patterns were parsed when it was packed. */
export function packedTable(context: Context, grammar: Grammar): SubsetTable {
  return new SubsetTable(
    ...read(context, grammar, wordChars => regexBuilder(grammar.subPatterns!, wordChars)),
  )
}

/** What all the tables of one language can cost together: nearly three times what TypeScript's do. */
const LANGUAGE_BUDGET: Budget = { states: 120_000, entries: 10_000_000, work: 120_000_000 }
/** The work of reading one character of a pattern. */
const READING_WORK = 20
const budgets = /* @__PURE__ */ new WeakMap<Grammar, Budget>()

/** A whole table, or `undefined` if it is past a limit. */
export function checkedTable(context: Context, grammar: Grammar): SubsetTable | undefined {
  const budget = cached(budgets, grammar, () => ({ ...LANGUAGE_BUDGET }))
  const pieces = context.rules.flatMap(index => grammar.rules[index].parts ?? grammar.rules[index])
  const length = pieces.reduce((sum, { pattern }) => sum + pattern.length, 0)
  if (length > MAX_PIECES || budget.work < 0) return undefined
  const defined = (grammar.defines ?? []).reduce((sum, [, pattern]) => sum + pattern.length, 0)
  budget.work -= (length + defined) * READING_WORK
  return completeTable(budget, ...readSource(context, grammar))
}
