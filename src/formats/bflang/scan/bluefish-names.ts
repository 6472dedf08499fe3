// Finds the identifiers of Bluefish's dialect. A rule with `identifier_mode="1"` announces a name, as `function` does,
// and one with mode 2 matches a name, as `$total`. Bluefish misses a name that is, or starts like, another pattern of
// its context. This finds those too, and changes no colour.
import type { Code } from "../../../match/dfa/code.js"
import type { Matcher } from "../../../match/matcher.js"
import {
  END_COLUMN,
  isMatch,
  patternOfMatch,
  PLAIN_WORD,
  type Table,
  transitionOf,
} from "../../../match/table.js"
import type { Span } from "../../../module/span.js"
import type { Context, Rule } from "../grammar.js"
import type { ReadyContext } from "./ready-context.js"

/** A name is cut off at this length. */
const MAX_NAME = 500

/**
 * The word that starts in a token, or `undefined` if the token is all symbols. The word can end before the token does,
 * or after it: patterns that start like the word decide where the token ends.
 */
export function wordIn({ text, end }: Matcher, symbols: string, from: number, to: number): Span | undefined {
  const isSymbol = (pos: number): boolean => text[pos] <= "~" && symbols.includes(text[pos])
  let start = from
  while (start < to && isSymbol(start)) start++
  if (start >= to) return undefined
  const stop = Math.min(end, start + MAX_NAME)
  let wordEnd = start
  while (wordEnd < stop && !isSymbol(wordEnd)) wordEnd++
  return { from: start, to: wordEnd }
}

/** The rules of mode 2 in one context, in a table of their own, where no other pattern gets in their way. */
export class NamePatterns {
  /** For each ASCII code, whether a name can start with it. That rules out nearly every token. */
  private readonly canStart: readonly boolean[]

  private constructor(
    private readonly rules: readonly Rule<Code>[],
    private readonly table: Table,
  ) {
    this.canStart = Array.from(table.columns, column => {
      const first = transitionOf(table, this.startRow(), column)
      return first > 0 && transitionOf(table, first, END_COLUMN) !== PLAIN_WORD
    })
  }

  /** In Bluefish's dialect every token starts in the same state, whatever comes before it. */
  private startRow(): number {
    return transitionOf(this.table, 0, this.table.columns[0])
  }

  /** Gives `null` for a context that has no such rules, or nothing else. */
  static of(context: ReadyContext, buildTable: (context: Context) => Table): NamePatterns | null {
    const isName = (_: unknown, pattern: number): boolean => context.rules[pattern].identifier?.mode === 2
    const rules = context.rules.filter(isName)
    if (rules.length === 0 || rules.length === context.rules.length) return null
    return new NamePatterns(
      rules,
      buildTable({ ...context.source, rules: context.source.rules.filter(isName) }),
    )
  }

  mayStartWith(code: number): boolean {
    return code > 127 || this.canStart[code]
  }

  /** The rule that would match at the start of a token if it were alone, and where that match would end. */
  find(matcher: Matcher, from: number, to: number): { rule: Rule<Code>; to: number } | undefined {
    const { table } = this
    if (!this.mayStartWith(matcher.text.charCodeAt(from))) return undefined
    let row = this.startRow()
    let pos = from
    while (pos < to) {
      const next = matcher.transitionAt(table, row, pos)
      if (next < 0) break
      row = next
      pos += matcher.sizeAt(pos)
    }
    const outcome = transitionOf(table, row, END_COLUMN)
    return isMatch(outcome) ? { rule: this.rules[patternOfMatch(outcome)], to: pos } : undefined
  }
}
