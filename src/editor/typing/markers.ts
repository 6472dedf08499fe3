// Enter and Backspace in blocks whose lines carry markers, such as Markdown's lists and quotes. The language says which
// blocks those are, and each new marker is a copy of one in the text.
import {
  type ChangeSpec,
  countColumn,
  EditorSelection,
  type EditorState,
  type Line,
  type StateCommand,
  Text,
} from "@codemirror/state"
import { type Marked, markedAt, nextItem, previousItem } from "../../runs/blocks/markers.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { ownRunsOf } from "../core/field.js"

/** Tab stops in a prefix are those of the scanner's containers, whatever the editor shows. */
const TAB_SIZE = 4

/** A caret in a marked block. */
interface MarkedCaret {
  readonly runs: DocumentRuns
  readonly pos: number
  readonly line: Line
  /** The marked blocks around it, outermost first. There is at least one. */
  readonly around: readonly Marked[]
  /** It lies in code inside them, where no item starts. */
  readonly isVerbatim: boolean
}

/** Changes to the document, and a place in the old document that the caret goes after. */
interface Edit {
  readonly changes: ChangeSpec[]
  readonly caret: number
}

/** A command that applies only if `editAt` does at every caret. */
function markerCommand(userEvent: string, editAt: (place: MarkedCaret) => Edit | undefined): StateCommand {
  return ({ state, dispatch }) => {
    const edits = state.selection.ranges.map(range => {
      const place = range.empty && !state.readOnly ? placeAt(state, range.head) : undefined
      return place && editAt(place)
    })
    if (!edits.every(edit => edit !== undefined)) return false
    // Two carets in one list would each count the same items again.
    const changes = state.changes(edits.map(edit => (edits.length > 1 ? edit.changes[0] : edit.changes)))
    const carets = edits.map(edit => EditorSelection.cursor(changes.mapPos(edit.caret, 1)))
    const selection = EditorSelection.create(carets, state.selection.mainIndex)
    dispatch(state.update({ changes, selection, scrollIntoView: true, userEvent }))
    return true
  }
}

function placeAt(state: EditorState, pos: number): MarkedCaret | undefined {
  const runs = ownRunsOf(state)
  const marked = runs && markedAt(runs, pos)
  return marked?.around.length ? { runs: runs!, pos, line: state.doc.lineAt(pos), ...marked } : undefined
}

/** Starts the next item of a list or the next line of a quote. On an empty one, it ends the list or the quote. */
export const continueMarkers = /* @__PURE__ */ markerCommand("input", place => {
  const { pos, line, isVerbatim } = place
  const start = contentStart(place)
  if (pos < start || !line.text.trim()) return undefined
  if (isVerbatim) return continueVerbatim(place)
  if (!line.text.slice(start - line.from).trim()) return endBlock(place)
  return lacksPrefix(place, start) ? undefined : continueBlock(place, start)
})

/** Just after a marker, removes it. An item's text stays in the list, as more of the item before. */
export const deleteMarker = /* @__PURE__ */ markerCommand("delete.backward", place => {
  const { runs, pos, line, around } = place
  const depth = around.length - 1
  const block = around[depth]
  const from = markerStart(place)
  if (place.isVerbatim || from === undefined || pos !== contentStart(place)) return undefined
  const joinsPrevious = isItem(block) && previousItem(runs, block, depth) !== undefined
  const insert = joinsPrevious ? blanked(textOf(runs, block)) : ""
  const renumbered = isItem(block) && block.from >= line.from ? renumber(runs, block, depth, 0) : []
  return { changes: [{ from, to: pos, insert }, renumbered], caret: pos }
})

/** Whether the line is in its block only as more of a paragraph. That is how text typed just below a list ends up. */
function lacksPrefix({ runs, line, around }: MarkedCaret, start: number): boolean {
  const block = around[around.length - 1]
  if (block.from >= line.from) return false
  const prefix = line.text.slice(0, start - line.from)
  if (!isItem(block)) return !prefix.trimEnd().endsWith(textOf(runs, block).trim())
  const first = runs.doc.sliceString(runs.doc.lineAt(block.from).from, block.to)
  return countColumn(prefix, TAB_SIZE) < countColumn(first, TAB_SIZE)
}

function continueBlock({ runs, pos, line, around }: MarkedCaret, start: number): Edit {
  const depth = around.length - 1
  const block = around[depth]
  const from = Math.max(start, line.from + line.text.slice(0, pos - line.from).trimEnd().length)
  const to = line.to - line.text.slice(pos - line.from).trimStart().length
  const prefix = prefixOf(runs, around, depth)
  const lines = ["", prefix + nextMarker(runs, block)]
  if (isItem(block) && isLoose(runs, around)) lines.splice(1, 0, prefix.trimEnd())
  const renumbered = isItem(block) ? renumber(runs, block, depth, 2) : []
  return { changes: [{ from, to, insert: Text.of(lines) }, renumbered], caret: to }
}

/** Takes the innermost marker off an empty line. In an outer list, the line becomes that list's next item. */
function endBlock(place: MarkedCaret): Edit | undefined {
  const { runs, line, around } = place
  // On a line such as `>`, an item inside the quote is open but has no marker.
  const depth = around.findLastIndex(block => !isItem(block) || block.from >= line.from)
  if (depth < 0) return undefined
  const block = around[depth]
  const parent = around[depth - 1] as Marked | undefined
  const renumbered = isItem(block) ? renumber(runs, block, depth, 0) : []
  let insert = ""
  if (parent && parent.from >= line.from) insert = runs.doc.sliceString(line.from, parent.to)
  else if (parent) {
    insert = prefixOf(runs, around, depth - 1) + nextMarker(runs, parent)
    if (isItem(parent)) renumbered.push(...renumber(runs, parent, depth - 1, 2))
  }
  return { changes: [{ from: line.from, to: line.to, insert }, renumbered], caret: line.to }
}

/** In code, only the markers of quotes go on, with the white space among and after them. */
function continueVerbatim(place: MarkedCaret): Edit | undefined {
  const { pos, line, around } = place
  if (around.every(isItem)) return undefined
  const prefix = blankItems(place.runs, around, line.from, contentStart(place))
  return { changes: [{ from: pos, insert: Text.of(["", prefix]) }], caret: pos }
}

const isItem = (block: Marked): boolean => block.mark.marker === "item"
const textOf = ({ doc }: DocumentRuns, { from, to }: Marked): string => doc.sliceString(from, to)
const blanked = (text: string): string => text.replace(/\S/g, " ")

/** Where the line's own text starts, after all its markers and any box. */
function contentStart({ runs, line, around }: MarkedCaret): number {
  let pos = line.from
  const skipSpace = (): void => void (pos = line.to - line.text.slice(pos - line.from).trimStart().length)
  for (const block of around) {
    skipSpace()
    const sign = textOf(runs, block).trim()
    if (block.from >= line.from) pos = block.to + boxOf(runs, block).length
    else if (!isItem(block) && line.text.startsWith(sign, pos - line.from)) pos += sign.length
  }
  const { from, to } = around[around.length - 1]
  // An item's own marker has all the space that belongs to it.
  if (from < line.from || pos > to) skipSpace()
  return pos
}

/** Where the marker of the innermost block starts on the caret's line, if it has one there. */
function markerStart({ runs, line, around, pos }: MarkedCaret): number | undefined {
  const block = around[around.length - 1]
  if (block.from >= line.from) return block.from
  const before = line.text.slice(0, pos - line.from)
  const marker = textOf(runs, block)
  return !isItem(block) && before.endsWith(marker) ? pos - marker.length : undefined
}

/** The box that follows an item's marker, with the space after it, or nothing. */
function boxOf({ doc }: DocumentRuns, { mark, to }: Marked): string {
  const boxes = mark.boxes?.map(box => box + " ")
  return boxes?.find(box => doc.sliceString(to, to + box.length) === box) ?? ""
}

/** The marker of the line or item after this one: its number is one higher, and its box is empty. */
function nextMarker(runs: DocumentRuns, block: Marked): string {
  const marker = textOf(runs, block)
  if (!isItem(block)) return marker
  const counted = marker.replace(/\d+/, number => withNumber(number, Number(number) + 1))
  return counted.replace(/\S$/, "$& ") + (boxOf(runs, block) ? block.mark.boxes![0] + " " : "")
}

/** A number with as many leading zeros as another. */
const withNumber = (like: string, number: number): string =>
  String(number).padStart(like.startsWith("0") ? like.length : 0, "0")

/** What stands before a block's marker on a new line. It is taken from the block's first line, so tabs stay tabs. */
function prefixOf(runs: DocumentRuns, around: readonly Marked[], depth: number): string {
  const { from } = around[depth]
  return blankItems(runs, around.slice(0, depth), runs.doc.lineAt(from).from, from)
}

/** A stretch of text in which the markers of items are spaces. */
function blankItems({ doc }: DocumentRuns, blocks: readonly Marked[], from: number, to: number): string {
  let text = doc.sliceString(from, to)
  for (const block of blocks) {
    if (!isItem(block) || block.from < from) continue
    const [start, end] = [block.from - from, block.to - from]
    text = text.slice(0, start) + blanked(text.slice(start, end)) + text.slice(end)
  }
  return text
}

/** Whether a blank line parts the innermost item from the one before it. */
function isLoose(runs: DocumentRuns, around: readonly Marked[]): boolean {
  const depth = around.length - 1
  if (!previousItem(runs, around[depth], depth)) return false
  const above = runs.doc.line(runs.doc.lineAt(around[depth].from).number - 1)
  return above.text.trim() === prefixOf(runs, around, depth).trim()
}

/**
 * Numbers the items after this one anew, for as long as they count up by one. The first gets this item's number plus
 * `step`: 2 if an item is put between them, and 0 if this one goes.
 */
function renumber(runs: DocumentRuns, item: Marked, depth: number, step: number): ChangeSpec[] {
  const changes: ChangeSpec[] = []
  let number = Number(/\d+/.exec(textOf(runs, item))?.[0])
  if (Number.isNaN(number)) return changes
  for (let next = nextItem(runs, item, depth); next; next = nextItem(runs, next, depth)) {
    const digits = /\d+/.exec(textOf(runs, next))
    if (!digits || Number(digits[0]) !== number + 1) break
    const from = next.from + digits.index
    changes.push({ from, to: from + digits[0].length, insert: withNumber(digits[0], number + step) })
    number++
  }
  return changes
}
