import type { EditorState } from "@codemirror/state"
import { type Command, EditorView, hoverTooltip, type KeyBinding } from "@codemirror/view"
import type { Reference } from "../module/context.js"
import type { Span } from "../module/marks.js"
import { contextAt } from "../runs/context.js"
import { entriesOf, entryAround, inBareLiteral } from "./entries.js"
import { runsOf } from "./field.js"
import { parseMarkup, renderMarkup, webAddress } from "./pango.js"
import { foldCase, MAX_WORD, wordAround } from "./words.js"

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

export const referenceHover = [
  /* @__PURE__ */ hoverTooltip(
    async (view, pos, side) => {
      const found = referenceAt(view.state, side < 0 ? pos - 1 : pos)
      const dom = found && (await referenceDom(found.reference))
      return dom ? { pos: found.from, end: found.to, above: true, create: () => ({ dom }) } : null
    },
    { hideOnChange: true },
  ),
  /* @__PURE__ */ EditorView.baseTheme({
    ".cm-reference": {
      maxHeight: "20em",
      overflow: "auto",
      whiteSpace: "pre-wrap",
      overflowWrap: "anywhere",
      font: "13px/1.45 system-ui, sans-serif",
    },
    ".cm-tooltip-hover .cm-reference": { maxWidth: "min(46em, 90vw)", padding: "6px 10px" },
    "&light .cm-reference span": { color: "var(--cm-referenceColor)" },
    // The colours of reference texts are chosen for a white page.
    "&dark .cm-reference span": { color: "color-mix(in srgb, var(--cm-referenceColor) 40%, white)" },
    "&dark .cm-reference a": { color: "#8ab4f8" },
  }),
]

/** The address of the language's page about the word at a position. It is always http or https. */
export function referenceUrl(
  state: EditorState,
  pos: number = state.selection.main.head,
): string | undefined {
  const runs = runsOf(state)
  if (!runs) return undefined
  const { context, token } = contextAt(runs, pos)
  const { from, to } = wordAround(state, pos, context)
  const { language } = from < pos && token ? token.context : context
  return from < to ? webAddress(language.referenceUrl?.(state.sliceDoc(from, to))) : undefined
}

/** Opens the language's page about the word at the caret in a new tab. */
export const lookUpReference: Command = ({ state }) => {
  const address = referenceUrl(state)
  if (address) open(address, "_blank", "noopener,noreferrer")
  return !!address
}

/** Binds `lookUpReference` to Shift-F1. */
export const referenceKeymap: readonly KeyBinding[] = [{ key: "Shift-F1", run: lookUpReference }]
