// A member can be defined outside its class, under a qualified name such as `Cache::clear`. A language shows that by
// giving the qualifier and the name one run, so no sign of any language has to be known here.
import type { DocumentRuns } from "../document-runs.js"
import { joinedRuns } from "../runs.js"
import { type Definition, type Group, nearest } from "./groups.js"
import { MAX_WORD, simpleWordsOf, wordAt } from "./words.js"

/** Among `groups`, the member that a qualified definition stands for: that of the class which its qualifier names. */
export function declarationOf(
  runs: DocumentRuns,
  groups: readonly Group[],
  definition: Definition,
): Definition | undefined {
  if (definition.owner !== undefined) return undefined
  const { doc } = runs
  const { from, name } = definition
  const start = Math.max(0, from - MAX_WORD)
  const run = joinedRuns(runs, start, from + 1).at(-1)
  const qualifiers = simpleWordsOf(doc.sliceString(Math.max(start, run?.from ?? from), from))
  // The scope of a class starts at its name.
  const ownerName = (owner: number): string => doc.sliceString(owner, wordAt(doc, owner).to).toLowerCase()
  for (const qualifier of qualifiers.reverse()) {
    const accepts = ({ owner }: Definition): boolean => owner !== undefined && ownerName(owner) === qualifier
    const found = nearest(groups, { key: name.key, pos: from, direction: -1, accepts })
    if (found) return found
  }
  return undefined
}
