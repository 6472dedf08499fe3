// A section is an outline entry or a block that takes several lines, with the line that stands for it: its header.
import type { Line, Text } from "@codemirror/state"
import { type Block, blocksIn } from "../../runs/blocks/blocks.js"
import { indentOf } from "../../runs/blocks/level-end.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { inLiteral } from "../core/words.js"
import { NONE, type OutlineTree } from "../outline/outline-tree.js"

export interface Section {
  /** The start of its header line. */
  readonly header: number
  /** An offset on its last line. */
  readonly end: number
}

/** Only so much of a line is searched for blocks, so that a long line costs no more than a short one. */
const MAX_LINE = 1000
/** How many steps back the search for a header takes. */
const MAX_STEPS = 4

/** The sections that hold a line or have it as their header, outermost first, as far as the text is scanned. */
export function sectionsAt(runs: DocumentRuns, outline: OutlineTree, line: Line): Section[] {
  const { doc } = runs
  const entries = entriesAt(doc, outline, line)
  // The opener of a block whose header this is may stand on the next line.
  const nextLine = doc.lineAt(Math.min(line.to + 1, doc.length))
  const around = blocksIn(runs, line.from, Math.min(nextLine.to, line.from + MAX_LINE))
  const bodies = entries.map(({ header, end }) =>
    around.find(({ open, close }) => open.from >= header && close.to === end),
  )
  const blocks = around
    .filter(block => block.foldable && !bodies.includes(block) && !isText(runs, block))
    .map(block => ({ header: headerOf(runs, block), end: block.close.to }))
  const sections = [...entries, ...blocks]
    .filter(({ header, end }) => header <= line.from && end >= line.from)
    .sort((a, b) => a.header - b.header || b.end - a.end)
    .filter((section, i, all) => section.header !== all[i - 1]?.header)
  // A line such as `} else {` belongs to the section that it starts.
  const started = sections.find(({ header }) => header === line.from)
  return started ? sections.filter(section => section === started || section.end > line.to) : sections
}

function entriesAt(doc: Text, outline: OutlineTree, line: Line): Section[] {
  const sections: Section[] = []
  const firstText = line.from + indentOf(line.text)
  for (let index = outline.indexAt(doc, firstText); index !== NONE; index = outline.parents[index]) {
    const { selection, to } = outline.entry(index)
    const header = doc.lineAt(selection.from)
    if (to > header.to) sections.push({ header: header.from, end: to })
  }
  return sections
}

/** The first line of a comment or a string says nothing about the rest. */
function isText(runs: DocumentRuns, { open }: Block): boolean {
  const line = runs.doc.lineAt(open.from)
  return inLiteral(runs, Math.max(open.from, line.from + indentOf(line.text))) && inLiteral(runs, line.to)
}

/** The start of the line that says what a block is. That is its opener's line, unless the head starts earlier. */
function headerOf(runs: DocumentRuns, block: Block): number {
  const { doc } = runs
  let line = doc.lineAt(block.open.from)
  if (block.close.from === block.close.to) return line.from
  if (standsAlone(line, block)) line = headAbove(runs, line, block) ?? line
  for (let step = 0; step < MAX_STEPS; step++) {
    const part = earlierPart(runs, line, block)
    if (!part) break
    line = doc.lineAt(part.open.from)
  }
  return line.from
}

/** Whether a block's opener is one sign, with a line to itself. */
function standsAlone(line: Line, { open }: Block): boolean {
  return open.to === open.from + 1 && line.length <= MAX_LINE && line.text.trim().length === 1
}

/** Whether a line ends in what its language puts after a statement or an item. */
function endsStatement({ module }: DocumentRuns, text: string): boolean {
  return (module.layout?.statements ?? []).some(({ end = [], separator = [] }) =>
    [...end, ...separator].some(sign => text.endsWith(sign)),
  )
}

/** The line above a lone opener, unless that is complete in itself or opens the block around it. */
function headAbove(runs: DocumentRuns, line: Line, block: Block): Line | undefined {
  if (line.number === 1) return undefined
  const above = runs.doc.line(line.number - 1)
  const text = above.text.trimEnd()
  const end = above.from + text.length
  if (!text || endsStatement(runs, text) || inLiteral(runs, above.from + indentOf(text))) return undefined
  const isBoundary = ({ open, close, name }: Block): boolean =>
    (open.to === end && close.from > end) || (close.to === end && name === block.name)
  return blocksIn(runs, end, end).some(isBoundary) ? undefined : above
}

/**
 * A block of another sort that ends on a line before `block` opens, and so is an earlier part of the same head: the
 * condition in `b) {`. One of the same sort is a neighbour, as in `} else {`.
 */
function earlierPart(runs: DocumentRuns, line: Line, block: Block): Block | undefined {
  const end = Math.min(block.open.from, line.to)
  if (end - line.from > MAX_LINE) return undefined
  const touching = blocksIn(runs, line.from, end)
  const part = touching.find(
    ({ open, close }) => open.from < line.from && close.from < close.to && close.to <= end,
  )
  const next = touching.find(({ open, close }) => open.from >= line.from && close.from > line.to) ?? block
  return part && part.name !== next.name && part.close.to === part.close.from + 1 ? part : undefined
}
