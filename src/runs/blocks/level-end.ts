import type { Text } from "@codemirror/state"
import type { DocumentRuns } from "../document-runs.js"
import { isComment, kindAt } from "../runs.js"
import type { KindInfo } from "../store/vocabulary.js"
import type { Opened } from "./stack.js"

/** The length of a line's indentation, or of the line if it is blank. */
export function indentOf(line: string): number {
  return line.length - line.trimStart().length
}

/**
 * Where a block by indentation or heading really ends. The blank lines before the mark that ended it are not
 * part of it, and nor are comments there that are indented no more than its first line.
 */
export function levelEnd(runs: DocumentRuns, block: Opened): number {
  return levelEndIn(runs.doc, pos => kindAt(runs, pos), block)
}

/** `levelEnd` for a caller that has a text and its kinds, and no `DocumentRuns`. */
export function levelEndIn(doc: Text, kindOf: (pos: number) => KindInfo | undefined, block: Opened): number {
  const first = doc.lineAt(block.from)
  let end = block.endedAt!
  while (end > first.to) {
    const line = doc.lineAt(end)
    const text = line.text.slice(0, end - line.from).trimEnd()
    const indent = indentOf(text)
    const isOuterComment = text && indent <= indentOf(first.text) && isComment(kindOf(line.from + indent))
    if (text && !isOuterComment) return line.from + text.length
    end = line.from - 1
  }
  return Math.max(end, block.to)
}
