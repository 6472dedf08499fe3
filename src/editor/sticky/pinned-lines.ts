// Chooses the lines to pin. All heights here are on screen, and count from the top of the document.
import type { EditorView } from "@codemirror/view"
import type { Section } from "./sections.js"

export interface PinnedLines {
  /** The starts of the lines, outermost first. */
  readonly headers: readonly number[]
  /** How far the end of its section has pushed the last line up. */
  readonly pushed: number
}

/** Layout rounds heights, and a line that is out of place by less than this is in place. */
const TOLERANCE = 1

/**
 * Fills rows from the top down. A row covers a line of the text, and gets the header of the next section around that
 * line, if the header has scrolled past the row.
 */
export function pinnedLines(
  view: EditorView,
  top: number,
  maxRows: number,
  sectionsAt: (pos: number) => readonly Section[],
): PinnedLines {
  const rowHeight = view.defaultLineHeight
  const headers: number[] = []
  while (headers.length < maxRows) {
    const rowTop = top + headers.length * rowHeight
    const around = sectionsAt(view.lineBlockAtHeight(rowTop + TOLERANCE).from)
    const section = around.at(headers.length)
    if (!section || headers.some((header, depth) => around[depth].header !== header)) break
    const first = view.lineBlockAt(section.header)
    const isFolded = section.end <= first.to
    if (isFolded || first.top >= rowTop - TOLERANCE) break
    const pushed = rowTop + rowHeight - bottomOf(view, section, sectionsAt)
    if (pushed >= rowHeight) break
    headers.push(section.header)
    if (pushed > 0) return { headers, pushed }
  }
  return { headers, pushed: 0 }
}

/** Where a section ends. That is above its last line if the next section starts there. */
function bottomOf(
  view: EditorView,
  section: Section,
  sectionsAt: (pos: number) => readonly Section[],
): number {
  const last = view.lineBlockAt(section.end)
  if (last.from > view.viewport.to) return last.bottom
  return sectionsAt(last.from).some(({ header }) => header === section.header) ? last.bottom : last.top
}
