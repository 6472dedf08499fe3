// Bluefish's files do not say which quotes close themselves as they are typed, so this tries their patterns on samples.
import { memoized } from "../../../util/cache.js"
import type { ReadyContext } from "./ready-context.js"

const BRACKETS = ["(", "[", "{"]
const QUOTES = ["'", '"', "`"]

type FindContext = (index: number) => ReadyContext

/**
 * The brackets, and the quotes that open a string in any of a stack of contexts. The outer contexts count since, inside
 * a string, typing must step over the quote that closes it.
 */
export function closingBrackets(stack: readonly ReadyContext[], findContext: FindContext): string[] {
  return [...new Set([...BRACKETS, ...stack.flatMap(context => quotesOf(context, findContext))])]
}

const quotesOf = /* @__PURE__ */ memoized((context: ReadyContext, findContext: FindContext): string[] =>
  QUOTES.filter(quote => opensString(quote, context, findContext)),
)

/** A quote opens a string if a second one ends what it starts. So the `'` of a Lisp symbol or a Basic comment does not. */
function opensString(quote: string, context: ReadyContext, findContext: FindContext): boolean {
  const string = `${quote}a${quote}`
  const match = context.matchAtStartOf(`${string} b`)
  if (!match) return false
  // One pattern takes the whole string, and does not just take any word after the quote.
  if (match.length === string.length) return context.matchAtStartOf(`${quote}a b`)?.length !== 2
  const [inside] = match.rule.enter ?? []
  return inside !== undefined && !!findContext(inside).matchAtStartOf(`${quote} b`)?.rule.leave
}
