// Gives CodeMirror the answers of the layout engine in `src/runs/layout`.
import { indentService, type TreeIndentContext } from "@codemirror/language"
import { Prec } from "@codemirror/state"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { indentationAt } from "../../runs/layout/indentation.js"
import { isOn } from "../core/features.js"
import { ownRunsOf } from "../core/field.js"
import { sourceAround } from "../tree/nested-source.js"

/** Relates the offsets of the runs' text to those of the editor's document. */
interface Offsets {
  toOuter(pos: number): number
  toInner(pos: number): number
}

/**
 * Answers before CodeMirror asks the syntax tree, which would first have to build its nodes around the line anew
 * after each key. That takes longer than the answer. The host's own services come first.
 */
export const directIndentation = /* @__PURE__ */ Prec.lowest(
  /* @__PURE__ */ indentService.of((cx, pos) => {
    const runs = ownRunsOf(cx.state)
    return runs && isOn(cx.state, "indentation") ? indentationAt(runs, pos, cx) : undefined
  }),
)

/** The indentation of the line at `cx.pos`, or `null` to leave it as it is. */
export function indentation(cx: TreeIndentContext): number | null {
  if (!isOn(cx.state, "indentation")) return null
  const runs = ownRunsOf(cx.state)
  return runs ? indentationAt(runs, cx.pos, cx) : nestedIndentation(cx)
}

/** Inside another parser's language, the runs are those that the tree was made from. */
function nestedIndentation(cx: TreeIndentContext): number | null {
  const source = sourceAround(cx.node)
  if (!source) return null
  const { runs, ranges, start } = source
  // The outer language may keep the start of each line. White space is a margin, but `>` cannot be indented.
  const margin = cx.state.sliceDoc(cx.state.doc.lineAt(start).from, start)
  if (/\S/.test(margin) && ranges.hasGaps) return null
  const column = indentationIn(
    runs,
    { toOuter: pos => start + ranges.toOuter(pos, 1), toInner: pos => ranges.toInner(pos - start) },
    cx,
  )
  return column === null || /\S/.test(margin) ? column : Math.max(column, cx.countColumn(margin))
}

function indentationIn(
  runs: DocumentRuns,
  { toOuter, toInner }: Offsets,
  cx: TreeIndentContext,
): number | null {
  return indentationAt(runs, toInner(cx.pos), {
    unit: cx.unit,
    simulatedBreak: cx.simulatedBreak === null ? null : toInner(cx.simulatedBreak),
    lineIndent: (at, bias) => cx.lineIndent(toOuter(at), bias),
    column: (at, bias) => cx.column(toOuter(at), bias),
    countColumn: (line, at) => cx.countColumn(line, at),
    textAfterPos: at => cx.textAfterPos(toOuter(at)).slice(0, runs.doc.length - at),
  })
}
