import type { Code } from "../../../match/dfa/code.js"
import type { MarkType } from "../../../module/marks.js"
import type { Grammar, Rule } from "../grammar.js"

/**
 * The marks of a grammar, with `mayBeBody` on the blocks that can be the body of a definition in the outline.
 * Bluefish's files do not say, so that is any block but a list in round or square brackets, a tag, a comment or a
 * string.
 */
export function withBodies({ marks, rules, contexts, kinds }: Grammar<Code>): MarkType[] {
  const isText = (kind: number | undefined): boolean => /^(comment|string)/.test(kinds[kind ?? 0].tag ?? "")
  const opensBody = ({ pattern, syntax, kind, enter = [] }: Rule<Code>): boolean => {
    // In a regular expression, a bracket that is not escaped starts a group or a set.
    const other = syntax === "literal" ? /^[([<"']/ : /^(\\[([]|[<"'])/
    return !other.test(String(pattern)) && !isText(kind) && !enter.some(index => isText(contexts[index].kind))
  }
  const bodies = new Set(rules.flatMap(rule => (rule.marks && opensBody(rule) ? rule.marks : [])))
  return marks.map((mark, index) =>
    mark.role === "open" && bodies.has(index) ? { ...mark, mayBeBody: true } : mark,
  )
}
