// The uses of a name: the query, and the commands that go through them. `highlight.ts` marks those on screen, and
// `renaming.ts` looks after the selection while the user types over them.
import { EditorSelection, type EditorState, type StateCommand } from "@codemirror/state"
import { EditorView, type KeyBinding } from "@codemirror/view"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import type { Resolved } from "../../runs/names/look-up.js"
import { rangeOfUses, stemOf, usedNameAt, usesIn } from "../../runs/names/uses.js"
import { sigilOf } from "../../runs/names/words.js"
import { runsOf } from "../core/field.js"
import { startRenaming } from "./renaming.js"

/** The space that a jump leaves around a use, in pixels. */
const JUMP_MARGIN = 80

/**
 * Each place where the name at `pos` means the same thing, its definitions too, in document order. It is empty if no
 * name is there. It first scans the whole document.
 *
 * @example
 * const lines = [...usesOf(state, state.selection.main.head)].map(use => state.doc.lineAt(use.from).number)
 */
export function usesOf(state: EditorState, pos: number): Iterable<Span> {
  if (!(pos >= 0 && pos <= state.doc.length)) return []
  return allUses(state, { from: pos, to: pos }).uses
}

/** The name that the caret touches, or that holds the whole of a selection. */
export function nameAround(runs: DocumentRuns, { from, to }: Span): Resolved | undefined {
  const name = usedNameAt(runs, from)
  return name && to <= name.to ? name : undefined
}

/** The uses of the name around a range, and the index of that one among them. */
function allUses(state: EditorState, range: Span): { uses: Span[]; index: number } {
  const runs = runsOf(state)
  runs?.scanTo(Infinity)
  const name = runs && nameAround(runs, range)
  if (!name) return { uses: [], index: -1 }
  const uses = usesIn(runs, name, [rangeOfUses(runs, name)]).map(({ from, to }) => ({ from, to }))
  return { uses, index: uses.findIndex(use => use.to > name.from) }
}

/** What typing should replace. Where the uses are not written alike, as `total=1` and `$total`, what they share. */
function renamedParts(state: EditorState, uses: readonly Span[]): readonly Span[] {
  const texts = uses.map(({ from, to }) => state.sliceDoc(from, to))
  const areAlike = (parts: string[]): boolean => new Set(parts.map(part => part.toLowerCase())).size === 1
  if (areAlike(texts)) return uses
  if (areAlike(texts.map(text => text.slice(sigilOf(text).length))))
    return uses.map(({ from, to }, i) => ({ from: from + sigilOf(texts[i]).length, to }))
  return uses.map(({ from }, i) => {
    const stem = stemOf(texts[i])
    return { from: from + stem.from, to: from + stem.to }
  })
}

/**
 * Selects all uses of the name at the caret, so that typing renames it and one undo takes that back. An editor that
 * does not allow multiple selections has them until only one is left. It first scans the whole document.
 */
export const selectUses: StateCommand = target => {
  const { uses, index } = allUses(target.state, target.state.selection.main)
  if (index < 0) return false
  const ranges = renamedParts(target.state, uses).map(({ from, to }) => EditorSelection.range(from, to))
  const announce = EditorView.announce.of(target.state.phrase("Selected uses: $", ranges.length))
  startRenaming(target, EditorSelection.create(ranges, index), announce)
  return true
}

function stepThroughUses({ state, dispatch }: Parameters<StateCommand>[0], step: 1 | -1): boolean {
  const { uses, index } = allUses(state, state.selection.main)
  if (index < 0) return false
  const next = (index + step + uses.length) % uses.length
  const { from, to } = uses[next]
  const message = state.phrase("Use $1 of $2, line $3", next + 1, uses.length, state.doc.lineAt(from).number)
  const effects = [EditorView.scrollIntoView(from, { yMargin: JUMP_MARGIN }), EditorView.announce.of(message)]
  dispatch(state.update({ selection: { anchor: from, head: to }, effects, userEvent: "select" }))
  return true
}

/** Selects the next use of the name at the caret. After the last comes the first. */
export const selectNextUse: StateCommand = target => stepThroughUses(target, 1)

/** Selects the previous use of the name at the caret. Before the first comes the last. */
export const selectPreviousUse: StateCommand = target => stepThroughUses(target, -1)

/** Binds `selectUses` to F2, `selectNextUse` to F7 and `selectPreviousUse` to Shift-F7. */
export const usesKeymap: readonly KeyBinding[] = [
  { key: "F2", run: selectUses },
  { key: "F7", run: selectNextUse, shift: selectPreviousUse },
]
