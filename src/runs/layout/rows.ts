// Reads the code before a place backwards, row by row.
import type { Layout } from "../../module/layout.js"
import { isTag, type Opened } from "../blocks/stack.js"
import { blocksNear, endOf, isOpenAt, layoutOfBlock } from "./block-window.js"
import { isLiteralAt } from "./mask.js"
import { Code } from "./phrases.js"
import type { Reader } from "./reader.js"

/**
 * A line of a block, together with the lines that its own brackets and literals take in. This is one row, whose
 * code is `_()._()`:
 *
 *     load(url, {
 *       cache: false,
 *     }).then(show)
 */
export class Row {
  /** The layout of the language that it starts in. */
  readonly layout: Layout
  readonly code: Code
  /** It is `null` until `previous` is asked for. */
  private before: Row | undefined | null = null

  constructor(
    readonly reader: Reader,
    /** Where the content of the block around it starts, or 0. */
    readonly floor: number,
    /** Where its first line starts, or its block's content if that is later. */
    readonly from: number,
    readonly to: number,
    maskedText: string,
  ) {
    this.layout = reader.layoutAt(from + Math.max(0, maskedText.search(/\S/)))
    this.code = new Code(condensed(maskedText), this.layout.ignoreCase)
  }

  /** It starts on the line of its block's opener, and so has no indentation of its own. */
  get hangs(): boolean {
    return this.from === this.floor && this.floor > this.reader.doc.lineAt(this.floor).from
  }

  get endsInBlock(): boolean {
    return this.reader.blockClosedIn(this.to - 1, this.to) !== undefined
  }

  /** It takes more than one line. */
  get isTall(): boolean {
    return this.reader.doc.lineAt(this.from).to < this.to
  }

  /** The row before it in its block. */
  get previous(): Row | undefined {
    if (this.before === null) this.before = rowBefore(this.reader, this.floor, this.from)
    return this.before
  }
}

/** Shortens each masked name and literal to one character: `__(""")` gives `_(")`. */
export function condensed(maskedText: string): string {
  return maskedText.replace(/([_"])\1+/g, "$1")
}

/** The last row between `floor` and `pos`. Blank lines, comments, asides and here-documents are passed over. */
function rowBefore(reader: Reader, floor: number, pos: number): Row | undefined {
  for (let to = pos; to > floor && !reader.spent;) {
    const line = reader.doc.lineAt(to)
    const from = Math.max(line.from, floor)
    const code = reader.code(from, to)
    const aside = from === line.from && code.trim() ? asideStart(reader, line.from, code) : undefined
    if (aside !== undefined || !code.trim()) {
      to = (aside ?? from) - 1
      continue
    }
    const end = to - (code.length - code.trimEnd().length)
    const block = reader.blockClosedIn(end - 1, end)
    const isHeredoc =
      block && block.from < line.from && layoutOfBlock(reader.runs, block)!.indent === "heredoc"
    if (!isHeredoc) return rowEndingAt(reader, floor, end)
    to = reader.doc.lineAt(block.from).to
  }
  return undefined
}

/** The row whose code ends at `to`. */
export function rowEndingAt(reader: Reader, floor: number, to: number): Row {
  let code = ""
  for (let pos = to; ;) {
    const from = Math.max(reader.doc.lineAt(pos).from, floor)
    const block = reader.blockClosedIn(from, pos)
    // An element that the start of this line ends has no part in the line.
    if (block && block.from >= floor && (block.closer || reader.code(from, block.endedAt!).trim())) {
      code = emptied(reader, block) + reader.code(endOf(block)!, pos) + code
      pos = block.from
      continue
    }
    code = reader.code(from, pos) + code
    if (from === floor || reader.spent || !startsInLiteral(reader, from))
      return new Row(reader, floor, from, to, code)
    pos = from - 1
  }
}

/** A closed block without its content. An element counts as a name. */
function emptied(reader: Reader, block: Opened): string {
  if (isTag(block)) return "_"
  return `${reader.code(block.from, block.to)} ${reader.code(block.closer!.from, block.closer!.to)}`
}

/** Whether a line starts inside a comment or a string. */
export function startsInLiteral({ runs, doc }: Reader, lineFrom: number): boolean {
  if (isLiteralAt(runs, lineFrom - 1)) {
    if (lineFrom === doc.length || isLiteralAt(runs, lineFrom)) return true
    // The line may start with code that the string holds, as `${name}` is.
    const block = blocksNear(runs, lineFrom).findLast(block => isOpenAt(block, lineFrom))
    return block?.info.role === "open" && isLiteralAt(runs, block.from)
  }
  // A here-document starts with its first line, and not with the line break before that.
  return /[ \t]/.test(doc.sliceString(lineFrom, lineFrom + 1)) && isLiteralAt(runs, lineFrom)
}

/** If the line at `lineFrom`, whose masked text is given, belongs to an aside: where the first line of that starts. */
export function asideStart(reader: Reader, lineFrom: number, maskedText: string): number | undefined {
  const { doc } = reader
  const { asides, patterns, ignoreCase } = reader.layoutAt(lineFrom + Math.max(0, maskedText.search(/\S/)))
  if (patterns?.unIndentedLinePattern?.test(doc.lineAt(lineFrom).text)) return lineFrom
  for (const { before, joiner, line } of asides ?? []) {
    let from = lineFrom
    let code = new Code(condensed(maskedText), ignoreCase)
    if (code.is(line)) return from
    while (
      from > 0 &&
      !reader.spent &&
      joiner?.some(sign => doc.sliceString(from - 1 - sign.length, from - 1) === sign)
    ) {
      const above = doc.lineAt(from - 1)
      from = above.from
      code = new Code(reader.code(from, above.to), ignoreCase)
    }
    if (code.starts(before)) return from
  }
  return undefined
}
