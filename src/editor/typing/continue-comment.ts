// Comments whose lines start with a leader, such as a star: Enter writes the next one, and the last can end the
// comment.
import type { Extension } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { leaderAt } from "../../runs/layout/leader.js"
import { ownRunsOf } from "../core/field.js"
import { breakLines } from "./enter.js"

/** In a comment whose lines have a leader, starts the new line with one. */
export const continueComment = /* @__PURE__ */ breakLines(({ doc }, runs, pos) => {
  const comment = leaderAt(runs, pos)
  if (!comment) return undefined
  const { start, text: leader, end } = comment.rule
  const line = doc.lineAt(pos)
  const before = line.text.slice(0, pos - line.from)
  const after = line.text.slice(pos - line.from)
  const isFirst = line.from <= comment.from
  const indent = /^\s*/.exec(before)![0] + (isFirst ? " ".repeat(comment.offset) : "")

  // A plain comment may hold code that is switched off, so it gets leaders only once it has some.
  const nextIsLed = line.to < doc.length && doc.lineAt(line.to + 1).text.startsWith(indent + leader + " ")
  const isLed = isFirst
    ? before.trimStart().startsWith(start + leader) || nextIsLed
    : before.startsWith(indent + leader)
  if (!isLed || doc.sliceString(pos - 1, pos - 1 + end.length) === end) return undefined

  const gap = (!isFirst && /^\s+(?=\S)/.exec(before.slice(indent.length + leader.length))?.[0]) || " "
  const from = line.from + before.trimEnd().length
  const to = line.to - after.trimStart().length
  return {
    from,
    to,
    line: indent + leader + gap,
    below: after.trimStart().startsWith(end) ? indent : undefined,
  }
})

/** On a line that has only a leader, the rest of the comment's end takes the place of the space after it. */
export const endComment: Extension = /* @__PURE__ */ EditorView.inputHandler.of((view, from, to, typed) => {
  const { state } = view
  const runs = ownRunsOf(state)
  const line = state.doc.lineAt(from)
  if (!runs || from !== line.to || to !== from || state.selection.ranges.length > 1 || state.readOnly)
    return false
  if (!/^\s*\S+ $/.test(line.text) || view.composing) return false
  const rule = leaderAt(runs, from)?.rule
  if (line.text.trim() !== rule?.text || rule.text + typed !== rule.end) return false
  const selection = { anchor: from - 1 + typed.length }
  view.dispatch({ changes: { from: from - 1, to, insert: typed }, selection, userEvent: "input.type" })
  return true
})
