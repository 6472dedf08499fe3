// The line whose indentation is asked for.
import type { Layout } from "../../module/layout.js"
import { contextAt } from "../scan/context.js"
import type { Reader } from "./reader.js"
import { Row } from "./rows.js"
import { Enclosure } from "./enclosure.js"

export interface Line {
  readonly reader: Reader
  readonly unit: number
  /** Where it starts: at the start of a line of the document, or where Enter is about to break one. */
  readonly pos: number
  /** Enter is making it. */
  readonly isNew: boolean
  /** Its first hundred characters. */
  readonly text: string
  /** The same, masked. */
  readonly maskedText: string
  /** Where its code starts, if it has any. */
  readonly first: number | undefined
  /** The indentation that it has now. A new line has that of the line which is broken. */
  readonly own: number
  readonly row: Row
  readonly enclosure: Enclosure
  /** Its language's layout. If that has none, this is made of its tokens and differs from `row.layout`. */
  readonly layout: Layout
}

/** A column, `null` to leave the line as it is, or `undefined` to let the next rule decide. */
export type IndentRule = (line: Line) => number | null | undefined

/** How much of a line `IndentContext.textAfterPos` gives. */
const TEXT_LENGTH = 100

export function lineAt(reader: Reader, pos: number): Line {
  const { columns, doc } = reader
  const isNew = columns.simulatedBreak === pos
  // Deep indentation must not use up the text that is given.
  const space = doc.sliceString(pos, Math.min(doc.lineAt(pos).to, pos + 10 * TEXT_LENGTH)).search(/\S|$/)
  const after = columns.textAfterPos(pos)
  const text = after && after.slice(0, space).padEnd(space) + columns.textAfterPos(pos + space)
  const maskedText = reader.code(pos, pos + text.length)
  const offset = maskedText.search(/\S/)
  const enclosure = Enclosure.at(reader, pos)
  const row = new Row(reader, enclosure.floor, pos, pos + text.length, maskedText)
  return {
    reader,
    unit: columns.unit,
    pos,
    isNew,
    text,
    maskedText,
    first: offset < 0 ? undefined : pos + offset,
    own: reader.indentAt(pos),
    row,
    enclosure,
    layout: Object.keys(row.layout).length ? row.layout : layoutFromTokens(reader, pos, enclosure),
  }
}

/** The layout of a language that has only `indentAfter` and `outdentBefore`, or not even those. */
function layoutFromTokens(reader: Reader, pos: number, enclosure: Enclosure): Layout {
  const { indentAfter: after, outdentBefore: before, ignoreCase } = contextAt(reader.runs, pos).context
  // With blocks by indentation, or with nothing that outdents, only the writer knows where a block ends.
  const isOffside =
    !enclosure.opened && (!before?.length || reader.levelsAround(Math.max(0, pos - 1)).length > 0)
  return { ignoreCase, steps: [{ after, before }], offsides: isOffside ? [{ after }] : undefined }
}
