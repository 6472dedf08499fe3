// Turns the tokens of a line into the marks from which the engine makes blocks and the outline.
import type { MarkType } from "../../../module/marks.js"
import type { Scan } from "../../../module/scan.js"
import { cached } from "../../../util/cache.js"
import type { Tokens } from "../scan/tokens.js"
import { Brackets } from "./brackets.js"
import type { Configuration } from "./configuration.js"
import type { Definitions, Naming } from "./definitions.js"
import type { TextClass } from "./text-class.js"

interface Look {
  readonly textClass: TextClass
  readonly naming: Naming
}

/** The indexes of the types in `fixedTypes`. */
const enum FixedType {
  Indented,
  /** For a line that a brace or a literal folds. It still ends the blocks of earlier lines. */
  IndentedUnfolding,
  Heading,
  LiteralStart,
  LiteralEnd,
  RegionStart,
  RegionEnd,
}

// Headings and indentation have one key, so that a heading ends the indented blocks before it.
const fixedTypes: readonly MarkType[] = [
  { role: "level", key: "level", name: "indentation" },
  { role: "level", key: "level", name: "indentation", foldable: false },
  { role: "level", key: "level", name: "section" },
  { role: "open", key: "literal", name: "literal" },
  { role: "close", key: "literal" },
  { role: "open", key: "region", name: "region" },
  { role: "close", key: "region" },
]

/** The level of a line that is not indented. Headings have those below it. */
const MARGIN_LEVEL = 10
const MAX_LEVEL = 0xffff
const TAB_SIZE = 4
/** How much of the text before a name can decide that it is a definition. */
const LOOK_BACK = 20

/** What joins the parts of a name such as `table.insert`. */
const qualifier = /^(\.|::?)$/

export class LineMarks {
  readonly types: MarkType[] = [...fixedTypes]
  private readonly brackets: Brackets
  private readonly entryTypes = new Map<string, number>()
  /** The marks of the line as type, start and end: `f()` gives `open, 1, 2, close, 2, 3`. They wait for its level. */
  private readonly found: number[] = []
  private foundLength = 0
  /** How many braces the line has opened and not closed. */
  private openBraces = 0
  private headingLevel = 0
  /** Where the last name that was looked at ends. */
  private namedTo = 0

  constructor(
    private readonly tokens: Tokens<Look>,
    private readonly definitions: Definitions,
    private readonly configuration: Configuration,
  ) {
    this.brackets = new Brackets(this.types, configuration.brackets)
  }

  /**
   * Adds the marks of the line whose tokens are at hand, and which starts at `scan.pos`. The two flags say whether it
   * starts and ends inside a literal that folds.
   */
  addTo(scan: Scan, line: string, startsEnclosed: boolean, endsEnclosed: boolean): void {
    const { found } = this
    const start = scan.pos
    this.foundLength = this.namedTo = this.openBraces = this.headingLevel = 0
    const leavesLiteralOpen = this.findInTokens(line, startsEnclosed, endsEnclosed)
    if (!startsEnclosed) this.addLineStart(scan, line, leavesLiteralOpen)
    // The last line has no line break of its own for a mark to lie on.
    const length = Math.min(line.length, scan.end - start)
    for (let i = 0; i < this.foundLength; i += 3)
      scan.mark(found[i], start + Math.min(found[i + 1], length - 1), start + Math.min(found[i + 2], length))
  }

  private add(type: number, from: number, to: number): void {
    this.found[this.foundLength++] = type
    this.found[this.foundLength++] = from
    this.found[this.foundLength++] = to
  }

  /** Finds brackets, names and the ends of literals. Gives whether a literal starts on the line and stays open. */
  private findInTokens(line: string, startsEnclosed: boolean, endsEnclosed: boolean): boolean {
    const { count, ends, scopes } = this.tokens
    // The tokens before `closeAt` go on a literal from earlier lines, and those from `openAt` on start a new one.
    let closeAt = 0
    while (startsEnclosed && closeAt < count && scopes[closeAt].look.textClass.enclosed) closeAt++
    const closes = startsEnclosed && (closeAt < count || !endsEnclosed)
    let openAt = count
    while (endsEnclosed && openAt > closeAt && scopes[openAt - 1].look.textClass.enclosed) openAt--

    if (closes && closeAt === 0) this.add(FixedType.LiteralEnd, 0, 0)
    for (let i = 0, from = 0; i < count; from = ends[i++]) {
      const { textClass, naming } = scopes[i].look
      if (i === openAt) this.add(FixedType.LiteralStart, from, Math.min(ends[i], line.length - 1))
      if (naming.kind !== undefined && !textClass.enclosed) this.findEntry(line, i, from)
      if (textClass.code) this.findBrackets(line, from, ends[i])
      if (closes && i === closeAt - 1) {
        const to = Math.min(ends[i], line.length - 1)
        this.add(FixedType.LiteralEnd, textClass.code ? to : from, to)
      }
    }
    return openAt < count
  }

  private findBrackets(line: string, from: number, to: number): void {
    const { brackets } = this
    const { starts } = brackets
    for (let pos = from; pos < to; pos++) {
      const code = line.charCodeAt(pos)
      const bracket = code < 128 && starts[code] === 1 ? brackets.at(line, pos) : undefined
      if (!bracket || pos + bracket.text.length > to) continue
      this.add(bracket.type, pos, pos + bracket.text.length)
      if (bracket.key === "brace") this.openBraces = Math.max(0, this.openBraces + (bracket.opens ? 1 : -1))
      pos += bracket.text.length - 1
    }
  }

  /** Adds an outline entry, if token `index` starts a name that is one. A name can be several tokens. */
  private findEntry(line: string, index: number, from: number): void {
    const { count, ends, scopes } = this.tokens
    const { naming } = scopes[index].look
    if (from < this.namedTo) return
    let last = index
    for (let next = index + 1; next < count; next++) {
      if (scopes[next].look.naming.kind === naming.kind) last = next
      else if (next > last + 1 || !qualifier.test(line.slice(ends[last], ends[next]))) break
    }
    const name = line.slice(from, ends[last])
    this.namedTo = ends[last]
    if (!name.trim()) return

    const lookFrom = Math.max(0, from - LOOK_BACK)
    const before = line.slice(lookFrom, from).trimEnd()
    let previous = index - 1
    while (previous > 0 && ends[previous - 1] >= lookFrom + before.length) previous--
    const kind = this.definitions.kindOf(naming, before, before ? scopes[previous].look.naming : undefined)
    if (!kind) return
    if (kind === "heading") this.headingLevel = naming.level || 1
    const type = cached(this.entryTypes, kind, () => {
      const memberKind = kind === "function" ? "method" : undefined
      return this.types.push({ role: "entry", kind, body: "current", memberKind }) - 1
    })
    this.add(type, from + name.length - name.trimStart().length, from + name.trimEnd().length)
  }

  /** Adds the line's level, and its fold marker if it is one. */
  private addLineStart(scan: Scan, line: string, leavesLiteralOpen: boolean): void {
    let indent = 0
    let column = 0
    for (let code; (code = line.charCodeAt(indent)) === 32 || code === 9; indent++)
      column += code === 9 ? TAB_SIZE - (column % TAB_SIZE) : 1
    if (indent === line.length - 1) return
    const at = scan.pos + indent
    if (this.headingLevel) return scan.mark(FixedType.Heading, at, at, this.headingLevel)

    const marker = this.markerOf(line)
    if (marker === FixedType.RegionStart || (marker === undefined && this.hasOwnLevel(line, indent))) {
      const type = this.openBraces > 0 || leavesLiteralOpen ? FixedType.IndentedUnfolding : FixedType.Indented
      scan.mark(type, at, at, Math.min(MAX_LEVEL, MARGIN_LEVEL + column))
    }
    if (marker === undefined) return
    // The marker takes the whole line.
    this.foundLength = leavesLiteralOpen ? this.foundLength : 0
    scan.mark(marker, at, scan.pos + line.length - 1)
  }

  private markerOf(line: string): FixedType | undefined {
    const { markers } = this.configuration
    if (!markers) return undefined
    const text = line.slice(0, -1)
    if (markers.start.test(text)) return FixedType.RegionStart
    return markers.end.test(text) ? FixedType.RegionEnd : undefined
  }

  /** A line comment, a line that starts with a closer, and a lone `{` all belong to the lines before them. */
  private hasOwnLevel(line: string, indent: number): boolean {
    const { ends, scopes } = this.tokens
    let first = 0
    while (ends[first] <= indent) first++
    const { comment, enclosed } = scopes[first].look.textClass
    if (comment) return enclosed
    if (this.foundLength === 0 || this.found[1] !== indent) return true
    const isLoneBrace = this.openBraces > 0 && line.length === indent + 2
    return !isLoneBrace && this.types[this.found[0]].role !== "close"
  }
}
