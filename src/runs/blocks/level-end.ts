import { tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { Opened } from "./walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { kindAt } from "../runs.js"

/** The length of a line's indentation, or of the line if it is blank. */
export function indentOf(line: string): number {
  return line.length - line.trimStart().length
}

/**
 * Where a block by indentation or heading really ends. The blank lines before the mark that ended it are not
 * part of it, and nor are comments there that are indented no more than its first line.
 */
export function levelEnd(runs: DocumentRuns, block: Opened): number {
  const { doc } = runs
  const first = doc.lineAt(block.from)
  for (let end = block.endedAt!; ;) {
    if (end <= first.to) return Math.max(end, block.to)
    const line = doc.lineAt(end)
    const text = line.text.slice(0, end - line.from).trimEnd()
    if (text) {
      const indent = indentOf(text)
      const info = indent <= indentOf(first.text) ? kindAt(runs, line.from + indent) : undefined
      if (!info || !kindIs(info.kind, tags.comment)) return line.from + text.length
    }
    end = line.from - 1
  }
}
