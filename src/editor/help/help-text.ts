// The help that a language gives for its words: a text on hover and beside completions, and a web page on request.
// The public names call both a "reference".

import type { EditorState } from "@codemirror/state"
import type { EditorView, Tooltip } from "@codemirror/view"
import { foldCase, type LanguageContext, type Reference } from "../../module/context.js"
import type { Span } from "../../module/span.js"
import { contextAt } from "../../runs/scan/context.js"
import { entriesOf, entryAround, inBareLiteral } from "../completion/completion-index.js"
import { runsOf } from "../core/field.js"
import { MAX_WORD } from "../../runs/names/words.js"

/** Loads a help text and builds its DOM. CodeMirror logs a failure. */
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

/** A help text, with the range that it explains. */
interface Help extends Span {
  readonly reference: Reference
  readonly context: LanguageContext
}

/** The help for the token that holds the character after `pos`. */
export function referenceAt(state: EditorState, pos: number): Help | undefined {
  const runs = runsOf(state)
  if (!runs || pos < 0 || pos >= state.doc.length) return undefined
  const { token } = contextAt(runs, pos + 1)
  if (!token) return undefined
  const { context } = token
  if (token.to - token.from <= MAX_WORD) {
    const reference = context.referenceFor?.(state.sliceDoc(token.from, token.to))
    if (reference) return { ...token, reference }
  }
  // Where completions are whole tokens, `referenceFor` has had the last word.
  if (context.referenceFor && context.prefix === "token") return undefined

  // Otherwise the help is that of the completion which would have written this text.
  const { from, to } = entryAround(state, pos, context)
  const reference = entriesOf(context).labels.get(foldCase(state.sliceDoc(from, to), context))?.reference
  if (!reference || to <= pos || inBareLiteral(runs, pos + 1, context)) return undefined
  return { from, to, context, reference }
}

/** The source of the hover tooltip. */
export async function referenceTooltip(
  { state }: EditorView,
  pos: number,
  side: number,
): Promise<Tooltip | null> {
  const found = referenceAt(state, side < 0 ? pos - 1 : pos)
  const dom = found && (await referenceDom(found.reference, found.context))
  return dom ? { pos: found.from, end: found.to, above: true, create: () => ({ dom }) } : null
}
