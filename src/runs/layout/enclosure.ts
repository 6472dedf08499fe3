// An enclosure is the block around a line: where its closer and its content belong, and what its rows are to each
// other.
import type { BlockLayout, LabelLayout, Phrases } from "../../module/layout.js"
import { cached } from "../../util/cache.js"
import { isTag, type Opened } from "../blocks/stack.js"
import { isInContent, nameEnd } from "./elements.js"
import { findJoint, type Joint } from "./joints.js"
import { isLiteralAt } from "./mask.js"
import { Code } from "./phrases.js"
import type { Reader, RuledBlock } from "./reader.js"
import { type Row, rowEndingAt, startsInLiteral } from "./rows.js"
import { expressionStart, type Surroundings } from "./statements.js"

/** How much of a line is searched for the code after an opener or a bullet. */
const LOOK_AHEAD = 200
/** How many lines below an opener are searched for the first that has code. */
const FIRST_LINES = 20

/** The inside of a block, or of a tag up to its `>`, or the whole document. */
export class Enclosure implements Surroundings {
  readonly opened: Opened | undefined
  readonly rule: BlockLayout | undefined
  /** It holds the attributes of a tag, and not the content of the element. */
  readonly inTag: boolean = false
  /** Where its content starts. */
  readonly floor: number = 0
  private readonly joints = new Map<Row, Joint | null>()
  private knownHead: { row: Row; enclosure: Enclosure } | undefined
  private knownAnchor: number | undefined
  private firstColumn: number | undefined

  /** The enclosure of a block at `pos`. Nothing after that is read. */
  constructor(
    private readonly reader: Reader,
    block: RuledBlock | undefined,
    private readonly pos: number,
  ) {
    if (!block) return
    const { opened, rule } = block
    this.opened = opened
    this.rule = rule
    this.inTag = isTag(opened) && !isInContent(reader.doc, opened, pos)
    this.floor = Math.min(pos, this.inTag ? nameEnd(reader.doc, opened) : opened.to)
  }

  static at(reader: Reader, pos: number): Enclosure {
    return new Enclosure(reader, reader.blockAround(pos), pos)
  }

  /** The column that its closer lines up with. */
  get anchor(): number {
    return (this.knownAnchor ??= this.findAnchor())
  }

  /** The column of its first statement. */
  get start(): number {
    if (!this.rule || this.rule.indent === "none") return this.anchor
    return this.alignment ?? this.anchor + this.reader.columns.unit
  }

  /** The column of the code that follows the opener on its line, if the other lines go under that. */
  get alignment(): number | undefined {
    const indent = this.inTag ? "align" : this.rule?.indent
    if (indent !== "align" && (indent !== "inline" || this.startsItsRow())) return undefined
    const { reader, floor } = this
    const end = Math.min(reader.doc.lineAt(floor).to, floor + LOOK_AHEAD, this.pos)
    const offset = reader.code(floor, end).search(/\S/)
    // What touches the name of a tag is no attribute.
    return offset < (this.inTag ? 1 : 0) ? undefined : reader.columns.column(floor + offset, -1)
  }

  /** The first line of code below its opener. */
  get firstRow(): Row | undefined {
    const { reader, floor, pos } = this
    let line = reader.doc.lineAt(floor)
    for (let i = 0; i < FIRST_LINES && line.to + 1 < pos; i++) {
      line = reader.doc.lineAt(line.to + 1)
      const to = Math.min(line.to, pos)
      if (reader.code(line.from, to).trim()) return rowEndingAt(reader, floor, to)
    }
    return undefined
  }

  /** Whether the statement that opens it has one of these phrases. */
  headHas(phrases: Phrases | undefined): boolean {
    if (!this.opened || !phrases) return false
    const { row, enclosure } = this.head
    // A brace on a line of its own belongs to the line before.
    const last = (this.startsItsRow() && row.previous) || row
    return [row, last, expressionStart(enclosure, last)].some(({ code }) => code.has(phrases))
  }

  /** The column in which a row starts. */
  columnOf(row: Row): number {
    return row.hangs ? (this.alignment ?? this.anchor) : this.reader.indentAt(row.from)
  }

  /** The column of a row's code, after any bullets. */
  codeColumnOf(row: Row): number {
    const bullets = row.layout.bullets?.flatMap(rule => rule.before) ?? []
    if (row.hangs || !row.code.starts(bullets)) return this.columnOf(row)
    const { doc, columns } = this.reader
    const text = doc.sliceString(row.from, Math.min(row.to, doc.lineAt(row.from).to, row.from + LOOK_AHEAD))
    const first = [...text.matchAll(/\S+/g)].find(([word]) => !bullets.includes(word))
    return first ? columns.column(row.from + first.index, -1) : this.columnOf(row)
  }

  /** Where a statement would stand that took the place of a row. */
  placeOf(row: Row): number {
    return row.hangs ? this.start : this.columnOf(row)
  }

  /** The rule by which a row is a label, if it is one. */
  labelOf(row: Row): LabelLayout | undefined {
    const name = this.opened?.info.type.key
    if (name === undefined) return undefined
    return row.layout.labels?.find(rule => {
      const looksLikeOne = row.code.starts(rule.before) || (rule.after && row.previous?.code.ends(rule.after))
      return looksLikeOne && (rule.block?.includes(name) ?? true) && (!rule.in || this.headHas(rule.in))
    })
  }

  jointOf(row: Row): Joint | undefined {
    return cached(this.joints, row, () => findJoint(row, row => this.labelOf(row)) ?? null) ?? undefined
  }

  standsIn(row: Row): boolean {
    this.firstColumn ??= this.findFirstColumn()
    return this.columnOf(row) > this.firstColumn
  }

  private findFirstColumn(): number {
    const first = this.opened && this.firstRow
    return first && !first.previous ? this.placeOf(first) : this.start
  }

  /** The row that ends with its opener, and the enclosure of that row. */
  private get head(): { row: Row; enclosure: Enclosure } {
    if (this.knownHead) return this.knownHead
    const { from, to } = this.opened!
    const enclosure = Enclosure.at(this.reader, from)
    const row = rowEndingAt(this.reader, enclosure.floor, isTag(this.opened!) ? from + 1 : to)
    return (this.knownHead = { row, enclosure })
  }

  /** Whether nothing but bullets and other openers comes before its opener on the line. */
  private startsItsRow(): boolean {
    const { row, enclosure } = this.head
    const before = this.codeBeforeOpener()
    if (before.text && !row.layout.bullets?.some(rule => before.is(rule.before))) return false
    return !row.hangs || !enclosure.opened || enclosure.startsItsRow()
  }

  private codeBeforeOpener(): Code {
    return new Code(this.head.row.code.text.slice(0, this.opened!.from - this.opened!.to))
  }

  private findAnchor(): number {
    const { opened, rule, reader } = this
    if (!opened || !rule || reader.spent) return 0
    if (rule.from === "opener") return reader.columns.column(opened.from, -1)
    // Code inside a string goes by the string's own line.
    if (
      isLiteralAt(reader.runs, opened.from - 1) &&
      startsInLiteral(reader, reader.doc.lineAt(opened.from).from)
    )
      return reader.indentAt(opened.from)
    const { row, enclosure } = this.head
    const isBody = rule.from === "statement" && !this.startsItsRow() && !this.followsSign()
    const first = isBody ? expressionStart(enclosure, row, ({ code }) => code.starts(rule.head) > 0) : row
    return first.hangs ? enclosure.anchor : enclosure.codeColumnOf(first)
  }

  /** Whether a sign comes right before its opener, so that it is a value and not the body of the statement. */
  private followsSign(): boolean {
    const before = this.codeBeforeOpener()
    return !!this.head.row.layout.continuations?.some(
      rule => before.ends(rule.after) || before.is(rule.before),
    )
  }
}
