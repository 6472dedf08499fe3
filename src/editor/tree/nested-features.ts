// Folding for a tree inside another parser's language, where no field has the runs.

import type { EditorState } from "@codemirror/state"
import type { SyntaxNode } from "@lezer/common"
import type { Span } from "../../module/span.js"
import { foldOfLine } from "../blocks/line-folds.js"
import { isOn } from "../core/features.js"
import { ownRunsOf } from "../core/field.js"
import { sourceAround } from "./nested-source.js"

/** The fold of the line on which a block's opener ends. In the editor's own language, the fold service answers. */
export function foldInNestedTree(block: SyntaxNode, state: EditorState): Span | null {
  const source = !ownRunsOf(state) && isOn(state, "folding") && sourceAround(block)
  if (!source) return null
  const { runs, ranges, start } = source
  const first = block.firstChild
  const opener = first?.name === "Opener" || first?.name === "OpenTag" ? first : undefined
  const line = runs.doc.lineAt(ranges.toInner((opener?.to ?? block.from) - start))
  const fold = foldOfLine(runs, line.from, line.to)
  return fold && { from: start + ranges.toOuter(fold.from, -1), to: start + ranges.toOuter(fold.to, 1) }
}
