import { emptyTable, type Table } from "../../match/table.js"
import type { LanguageWarning } from "../../module/errors.js"
import type { Context, Grammar, TableBuilder } from "./grammar.js"

/** Lets a context whose table is past a limit match nothing, with a warning. */
export function plainIfTooBig(
  build: (context: Context, grammar: Grammar) => Table | undefined,
  onWarning?: (warning: LanguageWarning) => void,
): TableBuilder {
  return (context, grammar) => {
    const table = build(context, grammar)
    if (table) return table
    const { name, place = { file: grammar.name, line: 1, column: 1 } } = context
    const message = `The table of the context ${JSON.stringify(name)} is too big, so its text stays plain. Simplify its patterns, or divide them among contexts.`
    onWarning?.({ ...place, message })
    return emptyTable(grammar.flagCount ?? 1)
  }
}
