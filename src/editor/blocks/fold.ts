// Folding: tells CodeMirror which block folds on a line, and has the commands that fold blocks by name.
import {
  codeFolding,
  foldEffect,
  foldedRanges,
  foldService,
  foldState,
  unfoldEffect,
} from "@codemirror/language"
import { type EditorState, type StateCommand, StateEffect } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import type { Span } from "../../module/span.js"
import { runsOf } from "../core/field.js"
import { blocks } from "../core/queries.js"
import { foldRange, keptFoldOfLine } from "./line-folds.js"

/** Lets CodeMirror's fold gutter and fold commands fold blocks. */
export const blockFolding = /* @__PURE__ */ foldService.of((state, lineFrom, lineTo) => {
  const runs = runsOf(state)
  return runs ? keptFoldOfLine(runs, lineFrom, lineTo) : null
})

/** The names of the document's foldable blocks, in order of first use. It first scans the whole document. */
export function blockNames(state: EditorState): string[] {
  return [...new Set([...blocks(state)].flatMap(block => (block.foldable && block.name) || []))]
}

/** The ranges of the foldable blocks of one name that are folded, or of those that are not. */
function namedRanges(state: EditorState, name: string, folded: boolean): Span[] {
  const folds = new Set<string>()
  foldedRanges(state).between(0, state.doc.length, (from, to) => void folds.add(`${from} ${to}`))
  return [...blocks(state)]
    .filter(block => block.foldable && block.name === name)
    .map(block => foldRange(state.doc, block))
    .filter(({ from, to }) => folds.has(`${from} ${to}`) === folded)
    .sort((a, b) => a.from - b.from)
}

/** Makes a command that folds all blocks of one name. */
export function foldBlocks(name: string): StateCommand {
  return ({ state, dispatch }) => {
    const ranges = namedRanges(state, name, false)
    if (!ranges.length) return false
    const effects: StateEffect<unknown>[] = ranges.map(range => foldEffect.of(range))
    effects.push(EditorView.announce.of(state.phrase("Folded blocks: $", ranges.length)))
    if (!state.field(foldState, false)) effects.push(StateEffect.appendConfig.of(codeFolding()))
    dispatch(state.update({ effects }))
    return true
  }
}

/** Makes a command that unfolds all blocks of one name. */
export function unfoldBlocks(name: string): StateCommand {
  return ({ state, dispatch }) => {
    const ranges = namedRanges(state, name, true)
    if (!ranges.length) return false
    const announce = EditorView.announce.of(state.phrase("Unfolded blocks: $", ranges.length))
    dispatch(state.update({ effects: [...ranges.map(range => unfoldEffect.of(range)), announce] }))
    return true
  }
}
