import type { EditorState } from "@codemirror/state"
import { type Command, EditorView, hoverTooltip, type KeyBinding } from "@codemirror/view"
import { contextAt } from "../runs/context.js"
import { runsOf } from "./field.js"
import { webAddress } from "./web-address.js"
import { wordAround } from "./words.js"

export const referenceHover = [
  /* @__PURE__ */ hoverTooltip(
    async ({ state }, pos, side) =>
      (await import("./on-demand.js")).referenceTooltip(state, side < 0 ? pos - 1 : pos),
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
