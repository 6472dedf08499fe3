// What folding a line hides. The fold gutter asks about each line on screen after each keystroke.
import type { Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import type { Block } from "../../runs/blocks/blocks.js"
import { foldableOn } from "../../runs/blocks/foldable.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import type { RunList } from "../../runs/store/run-list.js"
import { moved, type WordEdit } from "../../runs/word-edit.js"

/** Folding all of a long document asks about every line, and those answers are not worth their room. */
const MAX_KEPT_LINES = 1000

/** What a folded block hides. One by indentation or by heading keeps its whole first line. */
export function foldRange(doc: Text, { open, close }: Block): Span {
  return { from: close.from < close.to ? open.to : doc.lineAt(open.to).to, to: close.from }
}

/** What folding a line hides, if a block opens on it and ends on a later one. */
export function foldOfLine(runs: DocumentRuns, lineFrom: number, lineTo: number): Span | null {
  const opened = foldableOn(runs, lineFrom, lineTo)
  if (!opened.length) return null
  // Of those that end on the last line, the innermost hides least: `test("name", () => {…})`.
  const lastLine = runs.doc.lineAt(opened[0].close.from)
  const innermost = opened.findLast(block => block.close.from >= lastLine.from)!
  return foldRange(runs.doc, innermost)
}

interface Answer {
  readonly lineFrom: number
  readonly fold: Span | null
}

/** The answers for one list, by the end of their line. */
interface Answers {
  readonly own: Map<number, Answer>
  /** Those for the list before it, if the edit between the two only resized a word. */
  readonly earlier: { readonly answers: Map<number, Answer>; readonly edit: WordEdit } | undefined
}

const keptAnswers = /* @__PURE__ */ new WeakMap<RunList, Answers>()

/** As `foldOfLine`, but after most keystrokes it only moves the answer that the line had before. */
export function keptFoldOfLine(runs: DocumentRuns, lineFrom: number, lineTo: number): Span | null {
  const { own, earlier } = keptAnswers.get(runs.list) ?? startAnswers(runs)
  const known = earlier && movedFold(earlier.answers, earlier.edit, lineFrom, lineTo)
  const fold = known === undefined ? foldOfLine(runs, lineFrom, lineTo) : known
  if (own.size === MAX_KEPT_LINES) own.clear()
  own.set(lineTo, { lineFrom, fold })
  return fold
}

function startAnswers(runs: DocumentRuns): Answers {
  const resizing = runs.resizing()
  const answers = resizing && keptAnswers.get(resizing.before)?.own
  const started = { own: new Map(), earlier: answers && { answers, edit: resizing.edit } }
  keptAnswers.set(runs.list, started)
  return started
}

/** The fold of a line after an edit, or `undefined` if nobody asked about that line before the edit. */
function movedFold(
  answers: ReadonlyMap<number, Answer>,
  edit: WordEdit,
  lineFrom: number,
  lineTo: number,
): Span | null | undefined {
  const answer = answers.get(lineTo < edit.from ? lineTo : lineTo - edit.growth)
  if (!answer || moved(answer.lineFrom, edit) !== lineFrom) return undefined
  const { fold } = answer
  return fold && { from: moved(fold.from, edit), to: moved(fold.to, edit) }
}
