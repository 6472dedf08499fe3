// What the commands for Enter share. Where none of them applies, the key passes on to the command of the host.
import { getIndentation, IndentContext, indentString } from "@codemirror/language"
import { EditorSelection, type EditorState, type StateCommand, Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"
import { ownRunsOf } from "../core/field.js"

/** What takes the place of a range when a line is broken. The caret ends up after `line`. */
export interface LineBreak extends Span {
  /** The start of the new line. */
  readonly line: string
  /** The start of one more line, for the text after the caret. */
  readonly below?: string
}

export type Breaker = (state: EditorState, runs: DocumentRuns, pos: number) => LineBreak | undefined

/** The column that a line would have if it began at `pos`. */
export function columnAfterBreak(state: EditorState, pos: number): number {
  const context = new IndentContext(state, { simulateBreak: pos })
  return getIndentation(context, pos) ?? context.lineIndent(pos, -1)
}

/** Makes a command that applies if `breaker` does at any caret. The other carets get an indented line. */
export function breakLines(breaker: Breaker): StateCommand {
  return ({ state, dispatch }) => {
    const runs = ownRunsOf(state)
    if (!runs || state.readOnly) return false
    const breaks = new Map(
      state.selection.ranges.map(range => [
        range,
        range.empty ? breaker(state, runs, range.head) : undefined,
      ]),
    )
    if (![...breaks.values()].some(Boolean)) return false
    const spec = state.changeByRange(range => {
      const { from, to, line, below }: LineBreak = breaks.get(range) ?? {
        from: range.from,
        to: range.to,
        line: indentString(state, columnAfterBreak(state, range.from)),
      }
      const insert = Text.of(below === undefined ? ["", line] : ["", line, below])
      return { changes: { from, to, insert }, range: EditorSelection.cursor(from + 1 + line.length) }
    })
    dispatch(state.update(spec, { scrollIntoView: true, userEvent: "input" }))
    return true
  }
}
