import type { EditorState } from "@codemirror/state"
import type { Command, KeyBinding } from "@codemirror/view"
import { webAddress } from "../../util/web-address.js"
import { contextAt } from "../../runs/scan/context.js"
import { runsOf } from "../core/field.js"
import { wordAround } from "../core/words.js"

/** The address of the language's page about the word at a position. It is always http or https. */
export function referenceUrl(
  state: EditorState,
  pos: number = state.selection.main.head,
): string | undefined {
  const runs = runsOf(state)
  if (!runs) return undefined
  const { context, token } = contextAt(runs, pos)
  const { from, to } = wordAround(state, pos, context)
  if (from === to) return undefined
  // At the end of a word, another language may already hold for what follows.
  const { language } = from < pos && token ? token.context : context
  return webAddress(language.referenceUrl?.(state.sliceDoc(from, to)))
}

/** Opens the language's page about the word at the caret in a new tab. */
export const lookUpReference: Command = ({ state }) => {
  const address = referenceUrl(state)
  if (address) open(address, "_blank", "noopener,noreferrer")
  return !!address
}

/** Binds `lookUpReference` to Shift-F1. */
export const referenceKeymap: readonly KeyBinding[] = [{ key: "Shift-F1", run: lookUpReference }]
