// Copies a line with its colours. A pinned line is seldom in the viewport, so the editor has no element to clone.
import { highlightingFor, syntaxTree } from "@codemirror/language"
import type { EditorState } from "@codemirror/state"
import type { NodeType, SyntaxNode } from "@lezer/common"
import { highlightTree, type Tag } from "@lezer/highlight"
import type { Span } from "../../module/span.js"
import { runDecorations } from "../color/decorations.js"
import { element } from "../core/dom.js"

/** More than a wide screen shows. */
const MAX_CHARACTERS = 500

interface Look extends Span {
  readonly className?: string
  readonly style?: string
}

/** The text of the line that starts at `from`, in the colours that the editor's language and theme give it. */
export function coloredLine(state: EditorState, from: number): HTMLElement[] {
  const line = { from, to: Math.min(state.doc.lineAt(from).to, from + MAX_CHARACTERS) }
  const looks = [...themeLooks(state, line), ...runLooks(state, line)]
  const cuts = [...new Set([line, ...looks].flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b)
  return cuts.slice(1).map((to, i) => {
    const span = element("span", {}, state.sliceDoc(cuts[i], to))
    const covering = looks.filter(look => look.from < to && look.to >= to)
    span.className = covering.flatMap(look => look.className ?? []).join(" ")
    // A content security policy allows this, and not the attribute.
    span.style.cssText = covering.flatMap(look => look.style ?? []).join(";")
    return span
  })
}

function themeLooks(state: EditorState, { from, to }: Span): Look[] {
  const tree = syntaxTree(state)
  const scope = languageTopAt(tree.resolveInner(to, -1))
  const highlighter = { style: (tags: readonly Tag[]) => highlightingFor(state, tags, scope) }
  const looks: Look[] = []
  highlightTree(tree, highlighter, (from, to, className) => looks.push({ from, to, className }), from, to)
  return looks
}

function languageTopAt(node: SyntaxNode): NodeType {
  while (!node.type.isTop && node.parent) node = node.parent
  return node.type
}

/** The user's styles and a language's own colours. */
function runLooks(state: EditorState, line: Span): Look[] {
  const looks: Look[] = []
  runDecorations(state, [line]).between(line.from, line.to, (from, to, { spec }) => {
    looks.push({ from, to, className: spec.class, style: spec.attributes?.style })
  })
  return looks
}
