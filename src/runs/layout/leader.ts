// Finds the comment around a place whose lines start with a leader, such as the `*` in `/** … */`.
import type { LeaderLayout } from "../../module/layout.js"
import type { DocumentRuns } from "../document-runs.js"
import { isComment, kindAt } from "../runs.js"

/** How far back the start of a comment is looked for. */
const MAX_COMMENT = 20_000

export interface LedComment {
  readonly rule: LeaderLayout
  /** Where the comment starts. */
  readonly from: number
  /** How far to the right of that the leader stands, so that it is under its like in the comment's start. */
  readonly offset: number
}

/** The comment that is open at `pos`, if it starts its line and its language gives it a leader. */
export function leaderAt(runs: DocumentRuns, pos: number): LedComment | undefined {
  const { doc } = runs
  const rules = kindAt(runs, pos - 1)?.module.layout?.leaders
  if (!rules || !isComment(kindAt(runs, pos - 1))) return undefined
  let line = doc.lineAt(pos)
  while (line.from > 0 && isComment(kindAt(runs, line.from - 1))) {
    if (pos - line.from > MAX_COMMENT) return undefined
    line = doc.lineAt(line.from - 1)
  }
  const from = line.from + line.text.search(/\S|$/)
  const text = doc.sliceString(from, Math.min(pos, from + MAX_COMMENT))
  const rule = rules.find(({ start }) => text.startsWith(start))
  if (!rule || text.includes(rule.end, rule.start.length - 1)) return undefined
  return { rule, from, offset: Math.max(0, rule.start.indexOf(rule.text[0])) }
}
