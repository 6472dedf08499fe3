import type { EditorState } from "@codemirror/state"
import type { EditorView, Tooltip } from "@codemirror/view"
import { foldCase, type LanguageContext, type Reference } from "../../module/context.js"
import type { Span } from "../../module/span.js"
import { contextAt } from "../../runs/scan/context.js"
import { entriesOf, entryAround, inBareLiteral } from "../completion/completion-index.js"
import { runsOf } from "../core/field.js"
import { MAX_WORD } from "../core/words.js"

/** Loads a reference text and builds its DOM. CodeMirror logs a failure. */
export async function referenceDom(
  reference: Reference,
  context: LanguageContext,
): Promise<HTMLElement | null> {
  const text = (await reference())?.trim()
  if (!text) return null
  const dom = document.createElement("div")
  dom.className = "cm-reference"
  for (const node of context.renderReference?.(text) ?? [text]) dom.append(node)
  return dom
}

interface Help extends Span {
  readonly reference: Reference
  readonly context: LanguageContext
}

/** The help for the token that holds the character after `pos`. */
export function referenceAt(state: EditorState, pos: number): Help | undefined {
  const runs = runsOf(state)
  const token = runs && pos >= 0 && pos < state.doc.length && contextAt(runs, pos + 1).token
  if (!token) return undefined
  const { context } = token
  let reference =
    token.to - token.from <= MAX_WORD && context.referenceFor?.(state.sliceDoc(token.from, token.to))
  if (reference) return { ...token, reference }
  if (context.referenceFor && context.prefix === "token") return undefined
  const { from, to } = entryAround(state, pos, context)
  reference = entriesOf(context).labels.get(foldCase(state.sliceDoc(from, to), context))?.reference
  return reference && to > pos && !inBareLiteral(runs, pos + 1, context)
    ? { from, to, context, reference }
    : undefined
}

export async function referenceTooltip(
  { state }: EditorView,
  pos: number,
  side: number,
): Promise<Tooltip | null> {
  const found = referenceAt(state, side < 0 ? pos - 1 : pos)
  const dom = found && (await referenceDom(found.reference, found.context))
  return dom ? { pos: found.from, end: found.to, above: true, create: () => ({ dom }) } : null
}
