// Writes end tags: `>` adds one after the caret, and `</` is completed.
import { EditorSelection, type EditorState, type Transaction } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { END_TAG_START, TAG_END } from "../../module/markup.js"
import { openBlocksAt } from "../../runs/blocks/blocks.js"
import type { Opened } from "../../runs/blocks/stack.js"
import { elementAround, endTagOf, lacksEndTag } from "../../runs/layout/elements.js"
import { isLiteralAt } from "../../runs/layout/mask.js"
import { ownRunsOf } from "../core/field.js"

/** The end tag for a start tag that was just finished at `pos`. */
function endTagAfter(typing: Transaction, pos: number): string | undefined {
  const runs = ownRunsOf(typing.state)
  const element = runs && elementAround(runs, pos)
  if (element?.to !== pos) return undefined
  return lacksEndTag(runs!, element) || tookEndTag(typing, element) ? endTagOf(runs!.doc, element) : undefined
}

/**
 * Whether an element's end tag was that of a later one until now. A new `<script>` hides all tags up to the next end.
 */
function tookEndTag({ startState, changes }: Transaction, { from, closer }: Opened): boolean {
  const back = changes.invertedDesc
  const at = back.mapPos(closer!.from, 1)
  return openBlocksAt(ownRunsOf(startState)!, at).some(
    block => block.closer?.from === at && block.from > back.mapPos(from),
  )
}

/** What follows a `</` that was just typed before `pos`. */
function restOfEndTag({ startState, state, changes }: Transaction, pos: number): string | undefined {
  // Half an end tag may mislead the scanner, so the text before the slash is asked.
  const runs = ownRunsOf(startState)
  if (!runs || state.sliceDoc(pos - END_TAG_START.length, pos) !== END_TAG_START) return undefined
  const next = state.sliceDoc(pos, pos + 1)
  if (next === TAG_END || /\p{L}/u.test(next)) return undefined
  const bracket = changes.invertedDesc.mapPos(pos) - 1
  const element = isLiteralAt(runs, bracket) ? undefined : elementAround(runs, bracket)
  return element && lacksEndTag(runs, element)
    ? endTagOf(runs.doc, element).slice(END_TAG_START.length)
    : undefined
}

/** The transaction that follows a typed `>` or `/`, if any caret calls for an end tag. */
function closing(typing: Transaction, typed: string): Transaction | undefined {
  const state: EditorState = typing.state
  const spec = state.changeByRange(range => {
    const { head } = range
    const insert = typed === TAG_END ? endTagAfter(typing, head) : restOfEndTag(typing, head)
    if (!insert) return { range }
    return {
      changes: { from: head, insert },
      range: typed === TAG_END ? range : EditorSelection.cursor(head + insert.length),
    }
  })
  return spec.changes.empty
    ? undefined
    : state.update(spec, { userEvent: "input.complete", scrollIntoView: true })
}

export const closeTags = /* @__PURE__ */ EditorView.inputHandler.of((view, from, to, typed, insert) => {
  const mayClose = typed === TAG_END || typed === END_TAG_START.at(-1)
  if (!mayClose || from !== to || view.composing || view.state.readOnly) return false
  const typing = insert()
  const closed = closing(typing, typed)
  if (closed) view.dispatch([typing, closed])
  return !!closed
})
