import type { EditorState } from "@codemirror/state"
import type { Tooltip } from "@codemirror/view"
import { foldCase, type Reference } from "../module/context.js"
import type { Span } from "../module/marks.js"
import { contextAt } from "../runs/context.js"
import { entriesOf, entryAround, inBareLiteral } from "./entries.js"
import { runsOf } from "./field.js"
import { parseMarkup, renderMarkup } from "./pango.js"
import { MAX_WORD } from "./words.js"

/** Loads a reference text and builds its DOM. CodeMirror logs a failure. */
export async function referenceDom(reference: Reference): Promise<HTMLElement | null> {
  const markup = await reference()
  if (!markup) return null
  const dom = renderMarkup({ tag: "div", children: parseMarkup(markup.trim()) }) as HTMLElement
  dom.className = "cm-reference"
  return dom
}

/** The help for the token that holds the character after `pos`. */
export function referenceAt(state: EditorState, pos: number): (Span & { reference: Reference }) | undefined {
  const runs = runsOf(state)
  const token = runs && pos >= 0 && pos < state.doc.length && contextAt(runs, pos + 1).token
  if (!token) return undefined
  const { context } = token
  if (context.referenceFor) {
    const reference =
      token.to - token.from <= MAX_WORD && context.referenceFor(state.sliceDoc(token.from, token.to))
    if (reference) return { from: token.from, to: token.to, reference }
    if (context.prefix === "token") return undefined
  }
  const { from, to } = entryAround(state, pos, context)
  const reference = entriesOf(context).labels.get(foldCase(state.sliceDoc(from, to), context))?.reference
  return reference && to > pos && !inBareLiteral(runs, pos + 1, context) ? { from, to, reference } : undefined
}

export async function referenceTooltip(state: EditorState, pos: number): Promise<Tooltip | null> {
  const found = referenceAt(state, pos)
  const dom = found && (await referenceDom(found.reference))
  return dom ? { pos: found.from, end: found.to, above: true, create: () => ({ dom }) } : null
}
