// Bluefish's files do not say which quotes close themselves as they are typed, so this reads that from their patterns.
import type { Grammar, Rule } from "../grammar.js"

const BRACKETS = ["(", "[", "{"]
const QUOTES = ["'", '"', "`"]

/** The brackets, and the quotes that open a string somewhere in a language. */
export function closingBrackets(grammar: Grammar): string[] {
  return [...BRACKETS, ...QUOTES.filter(quote => opensString(quote, grammar))]
}

/** A quote opens a string if a second one ends what it starts. The `'` of a Lisp symbol or a Basic comment does not. */
function opensString(quote: string, { rules, contexts }: Grammar): boolean {
  const closers = rules.map(rule => !!rule.leave && countOf(quote, rule) > 0)
  const endsAtQuote = contexts.map(context => context.rules.some(rule => closers[rule]))
  return rules.some(rule => {
    const count = countOf(quote, rule)
    // One pattern takes the whole string, as `"[^"]*"` does, or one enters a context that another leaves.
    return (
      (count > 1 && rule.syntax === "regex") ||
      (count > 0 && rule.enter?.some(context => endsAtQuote[context]))
    )
  })
}

/** How often a pattern asks for a quote. Sets that are negated or repeated are about the text between the quotes. */
function countOf(quote: string, { pattern, syntax }: Rule): number {
  if (!pattern.includes(quote)) return 0
  const isContent = (token: string): boolean => /^\[\^|\][*+]$/.test(token)
  const tokens = syntax === "regex" ? pattern.match(/\\.|\[[^\]]*\]?[*+]?|[^]/g) : [...pattern]
  return (tokens ?? []).filter(token => token.includes(quote) && !isContent(token)).length
}
