// Rules for lines that statements have no say in.
import { isTag } from "../blocks/stack.js"
import { keepsLines } from "./block-window.js"
import type { IndentRule } from "./line.js"
import { isLiteralAt } from "./mask.js"
import { startsInLiteral } from "./rows.js"
import { Enclosure } from "./enclosure.js"
import { leaderAt } from "./leader.js"

/** A line inside a comment or a string stays, but a comment that can have leaders moves with its first line. */
export const insideLiteral: IndentRule = ({ reader, pos, isNew, text, row, layout, own }) => {
  const { runs, doc } = reader
  const atLineStart = pos === doc.lineAt(pos).from
  if (atLineStart ? !startsInLiteral(reader, pos) : !isLiteralAt(runs, pos - 1) || !isLiteralAt(runs, pos))
    return undefined
  // The body that a line such as `text: |` waits for may be a string.
  const waits = !text.trim() && layout.offsides?.some(rule => row.previous?.code.ends(rule.after))
  if (waits && !reader.code(row.previous!.to, pos).includes('"')) return undefined
  const comment = isNew ? undefined : leaderAt(runs, pos)
  if (!comment) return null
  const start = reader.indentAt(comment.from)
  const [word] = text.trim().split(/\s/)
  const above = doc.lineAt(pos - 1)
  const followsLeader = above.from <= comment.from || above.text.trimStart().startsWith(comment.rule.text)
  const isLed = word === comment.rule.text || (word === comment.rule.end && followsLeader)
  if (isLed) return start + comment.offset
  const first = doc.lineAt(comment.from)
  const shift = start - reader.columns.countColumn(first.text, comment.from - first.from)
  return shift ? Math.max(0, own + shift) : null
}

/** A line that starts with the end of a block, or with the `>` of a tag, lines up with its start. */
export const closer: IndentRule = ({ reader, first, enclosure }) => {
  if (first === undefined) return undefined
  const block = reader.blockEndedAt(first)
  if (block) return keepsLines(block.rule) ? null : new Enclosure(reader, block, first).anchor
  const { opened } = enclosure
  return opened && isTag(opened) && opened.to === first + 1 ? enclosure.anchor : undefined
}

/** The lines of a block such as `<pre>` stay. */
export const verbatim: IndentRule = ({ reader, enclosure }) => {
  const outer =
    enclosure.opened && isTag(enclosure.opened) && reader.blockAround(enclosure.opened.from, keepsLines)
  return outer || (keepsLines(enclosure.rule) && !enclosure.inTag) ? null : undefined
}
