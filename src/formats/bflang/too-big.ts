import { emptyTable, type Table } from "../../match/table.js"
import type { LanguageWarning } from "../../module/errors.js"
import { quote, startOf } from "../io/source.js"
import type { Context, Grammar } from "./grammar.js"
import type { TableBuilder } from "./host.js"

/** The warning for a context whose table is past a limit. `outcome` goes at the end of the first sentence. */
export function tooBig({ name, place }: Context, grammar: Grammar, outcome = ""): LanguageWarning {
  const message = `The table of the context ${quote(name)} is too big${outcome}. Simplify its patterns, or divide them among contexts.`
  return { ...(place ?? startOf(grammar.name)), message }
}

/** Lets a context whose table is past a limit match nothing, with a warning. */
export function plainIfTooBig(
  build: (context: Context, grammar: Grammar) => Table | undefined,
  onWarning?: (warning: LanguageWarning) => void,
): TableBuilder {
  return (context, grammar) => {
    const table = build(context, grammar)
    if (table) return table
    onWarning?.(tooBig(context, grammar, ", so its text stays plain"))
    return emptyTable(grammar.flagCount ?? 1)
  }
}
