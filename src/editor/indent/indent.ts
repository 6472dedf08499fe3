// Gives CodeMirror the answers of the layout engine in `src/runs/layout`.
import type { IndentContext, TreeIndentContext } from "@codemirror/language"
import type { LanguageContext } from "../../module/context.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { indentationAt } from "../../runs/layout/indentation.js"
import { shifted } from "../../runs/layout/reader.js"
import { movesLine } from "../../runs/layout/trigger.js"
import { scanString } from "../../runs/runs.js"
import { isOn } from "../core/features.js"
import { runsOf } from "../core/field.js"

/** Matches the start of a line that is indented anew as it is typed. */
export function indentTrigger(context: LanguageContext): RegExp {
  // CodeMirror only calls `test`; see `lazyPattern`.
  return { test: (typed: string) => movesLine(context, typed) } as RegExp
}

/** The indentation of the line at `cx.pos`, or `null` to leave it as it is. */
export function indentation(cx: TreeIndentContext, outermost: LanguageContext): number | null {
  const { state, node } = cx
  const runs = runsOf(state)
  if (runs) return indentationIn(runs, 0, cx, cx.pos)
  return indentationIn(
    scanString(outermost.language, state.sliceDoc(node.from, node.to)),
    node.from,
    cx,
    cx.pos,
  )
}

/** The same, by runs whose text starts at `offset` in the editor's document. */
export function indentationIn(
  runs: DocumentRuns,
  offset: number,
  cx: IndentContext,
  pos: number,
): number | null {
  if (!isOn(cx.state, "indentation") || pos < offset || pos > offset + runs.doc.length) return null
  return indentationAt(runs, pos - offset, shifted(cx, offset, offset + runs.doc.length))
}
