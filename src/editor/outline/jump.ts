import { EditorSelection, type Text } from "@codemirror/state"
import { EditorView, logException } from "@codemirror/view"
import { outlineConfig } from "./config.js"
import { isComment, kindAt } from "../../runs/runs.js"
import { runsOf } from "../core/field.js"
import type { OutlineTree } from "./outline-tree.js"

/** Lines that may stand between a comment and its entry: decorators, attributes, a return type. */
const MAX_LEAD_IN_LINES = 3
/** More than a screen holds. */
const MAX_COMMENT_LINES = 200
const MARGIN = 8

/** The start of the comment lines above a position, or of its own line. Lines before `floor` do not count. */
export function commentStart(
  doc: Text,
  pos: number,
  floor: number,
  inComment: (pos: number) => boolean,
): number {
  const own = doc.lineAt(pos)
  let start = own.from
  for (let number = own.number - 1; number >= Math.max(1, own.number - MAX_COMMENT_LINES); number--) {
    const { from, text } = doc.line(number)
    if (from < floor) break
    const indent = text.search(/\S/)
    if (inComment(from + Math.max(indent, 0))) {
      start = from
      continue
    }
    const leadsIn = indent >= 0 && own.number - number <= MAX_LEAD_IN_LINES && !/[;{}]$/.test(text.trimEnd())
    if (start < own.from || !leadsIn) break
  }
  return start
}

function scrollStart(view: EditorView, tree: OutlineTree, index: number): number {
  const { from, scrollFrom } = tree.entry(index)
  if (scrollFrom !== undefined) return scrollFrom
  const floor = index === 0 ? 0 : tree.entry(index - 1).selection.to
  const runs = runsOf(view.state)
  return commentStart(view.state.doc, from, floor, pos => isComment(runs && kindAt(runs, pos)))
}

/** Selects an entry's name, and scrolls the comment above it to the top if both fit on screen. */
export function jumpToEntry(view: EditorView, tree: OutlineTree, index: number): void {
  const { state } = view
  const { name, kind, selection } = tree.entry(index)
  const start = Math.min(scrollStart(view, tree, index), selection.from)
  const room = Math.min(view.scrollDOM.clientHeight, window.innerHeight) - 2 * MARGIN
  const fits = view.lineBlockAt(selection.from).bottom - view.lineBlockAt(start).top <= room
  view.dispatch({
    selection: EditorSelection.single(selection.from, selection.to),
    effects: [
      EditorView.scrollIntoView(fits ? start : selection.from, {
        y: fits ? "start" : "end",
        yMargin: MARGIN,
      }),
      EditorView.announce.of(state.phrase("$1, line $2", name, state.doc.lineAt(selection.from).number)),
    ],
    userEvent: "select.outline",
  })
  view.focus()
  if (kind === "include" || kind === "system-include") void openInclude(view, name, kind !== "include")
}

async function openInclude(view: EditorView, name: string, system: boolean): Promise<void> {
  try {
    await view.state.facet(outlineConfig).onInclude?.({ name, system }, view)
  } catch (error) {
    logException(view.state, error, "Opening an include")
  }
}
