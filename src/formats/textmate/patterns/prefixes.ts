import type { CharSet } from "../../../match/backtrack/char-set.js"
import { listOf, type Node } from "../../../match/backtrack/syntax.js"
import { cached } from "../../../util/cache.js"

/** Fewer alternatives than this are tried quickly enough as they stand. */
const MIN_ALTERNATIVES = 4
const MAX_DEPTH = 24

/**
 * A choice in which words share their first letters: `in|of|if|int` becomes `i(?:n|f|nt)|of`. Grammars list
 * hundreds of words in one pattern, and the matcher would try each. Two words that start differently never match
 * at one place, so moving one past the other changes no result.
 *
 * `letters` are sets of one character, no two of which overlap.
 */
export function choiceByPrefix(
  alternatives: readonly Node[][],
  letters: ReadonlySet<CharSet>,
  depth = 0,
): Node {
  if (alternatives.length < MIN_ALTERNATIVES || depth > MAX_DEPTH)
    return listOf(
      "choice",
      alternatives.map(items => listOf("sequence", items)),
    )

  const branches: Node[][][] = []
  const byLetter = new Map<CharSet, Node[][]>()
  for (const items of alternatives) {
    const first: Node | undefined = items[0]
    if (first?.type === "set" && letters.has(first.set)) {
      const branch = cached(byLetter, first.set, () => [])
      if (branch.push(items) === 1) branches.push(branch)
    } else {
      // This one may match where any word does, so no later word can move ahead of it.
      byLetter.clear()
      branches.push([items])
    }
  }
  const joined = branches.map(branch => {
    if (branch.length === 1) return listOf("sequence", branch[0])
    const rests = branch.map(items => items.slice(1))
    return listOf("sequence", [branch[0][0], choiceByPrefix(rests, letters, depth + 1)])
  })
  return listOf("choice", joined)
}
