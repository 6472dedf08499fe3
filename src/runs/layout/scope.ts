// The block around a line: where its content belongs, and where the statements in it start.
import type { BlockLayout, LabelLayout, Phrases } from "../../module/layout.js"
import { isTag, type Opened } from "../blocks/stack.js"
import { isInContent, nameEnd } from "./elements.js"
import { hasSign, type Joint, jointOf } from "./joints.js"
import { Code } from "./phrases.js"
import type { Reader, RuledBlock } from "./reader.js"
import { type Row, rowBefore, rowEndingAt } from "./rows.js"

/** How far code is looked for after an opener. */
const LOOK_AHEAD = 200

/** The inside of a block, or of a tag up to its `>`, or the whole document. */
export class Scope {
  readonly opened: Opened | undefined
  readonly rule: BlockLayout | undefined
  /** It holds the attributes of a tag, and not the content of the element. */
  readonly inTag: boolean = false
  /** Where its content starts. */
  readonly floor: number = 0
  private knownHead: { row: Row; scope: Scope } | undefined
  private knownAnchor: number | undefined

  constructor(
    readonly reader: Reader,
    block: RuledBlock | undefined,
    pos: number,
  ) {
    if (!block) return
    const { opened, rule } = block
    this.opened = opened
    this.rule = rule
    this.inTag = isTag(opened) && !isInContent(reader.doc, opened, pos)
    this.floor = Math.min(pos, this.inTag ? nameEnd(reader.doc, opened) : opened.to)
  }

  static at(reader: Reader, pos: number): Scope {
    return new Scope(reader, reader.blockAround(pos), pos)
  }

  /** The column that its closer lines up with. */
  get anchor(): number {
    return (this.knownAnchor ??= this.findAnchor())
  }

  /** The column of its first statement. */
  get start(): number {
    if (!this.opened || this.rule!.indent === "none") return this.anchor
    return this.alignment ?? this.anchor + this.reader.columns.unit
  }

  /** The column of the code that follows the opener on its line, if the other lines go under that. */
  get alignment(): number | undefined {
    if (!this.inTag && this.rule?.indent !== "align") return undefined
    const { doc, columns } = this.reader
    const lineEnd = Math.min(doc.lineAt(this.floor).to, this.floor + LOOK_AHEAD)
    const broken = columns.simulatedBreak ?? -1
    const offset = this.reader
      .code(this.floor, broken >= this.floor ? Math.min(broken, lineEnd) : lineEnd)
      .search(/\S/)
    return offset < 0 ? undefined : columns.column(this.floor + offset, -1)
  }

  /** Its opener stands apart from any name, as that of `a * (b + c)` does and that of a call does not. */
  get isGrouping(): boolean {
    if (!this.opened || this.reader.doc.sliceString(this.opened.from, this.opened.to) !== "(") return false
    return !/[\p{L}\p{N}_$)\]>.]/u.test(this.reader.doc.sliceString(this.opened.from - 1, this.opened.from))
  }

  /** Whether the statement that opens it has one of these phrases. */
  headHas(phrases: Phrases | undefined): boolean {
    if (!this.opened || !phrases) return false
    const { row, scope } = this.head
    // A brace on a line of its own belongs to the line before.
    const last = this.opensRow(row) ? row.previous : row
    return (
      (!!last && [last, scope.expressionStart(last)].some(({ code }) => code.has(phrases))) ||
      !!row.code.has(phrases)
    )
  }

  rowBefore(pos: number): Row | undefined {
    return rowBefore(this.reader, this.floor, pos)
  }

  /** The column in which a row starts. */
  columnOf(row: Row): number {
    return row.hangs ? (this.alignment ?? this.anchor) : this.reader.indentAt(row.from)
  }

  /** The column of a row's code, after any bullets. */
  codeColumnOf(row: Row): number {
    const bullets = row.hangs ? [] : (row.layout.bullets?.flatMap(rule => rule.before) ?? [])
    if (!row.code.starts(bullets)) return this.columnOf(row)
    const text = this.reader.doc.sliceString(row.from, Math.min(row.to, this.reader.doc.lineAt(row.from).to))
    const first = [...text.slice(0, LOOK_AHEAD).matchAll(/\S+/g)].find(([word]) => !bullets.includes(word))
    return first ? this.reader.columns.column(row.from + first.index, -1) : this.columnOf(row)
  }

  readonly labelOf = (row: Row): LabelLayout | undefined =>
    row.layout.labels?.find(
      rule =>
        (row.code.starts(rule.before) || (rule.after && row.previous?.code.ends(rule.after))) &&
        this.opened &&
        (rule.block?.includes(this.opened.info.type.key) ?? true) &&
        (!rule.in || this.headHas(rule.in)),
    )

  jointOf(row: Row): Joint | undefined {
    return jointOf(row, this.labelOf)
  }

  /** Goes back from a row for as long as `crosses` allows the joints. */
  walkBack(row: Row, crosses: (joint: Joint, row: Row) => boolean): Row {
    for (let joint; (joint = this.jointOf(row)) && crosses(joint, row);) row = row.previous!
    return row
  }

  /** The first row of the statement that a row belongs to. */
  statementStart(row: Row): Row {
    return this.walkBack(
      row,
      (joint, row) => joint.type === "sign" || joint.type === "body" || this.standsIn(row),
    )
  }

  /** The first row of the list item that a row belongs to. */
  itemStart(row: Row): Row {
    return this.walkBack(row, joint => joint.type !== "item" && !hasSign(joint, "list"))
  }

  /** Like `statementStart`, but it stays within the body of a header, and within a value. */
  expressionStart(row: Row): Row {
    return this.walkBack(row, (joint, row) => {
      if (joint.type === "sign") return joint.indent !== "value"
      if (
        joint.type === "item" &&
        row.layout.continuations?.some(rule => rule.indent === "value" && row.code.has(rule.after))
      )
        return false
      return (joint.type === "item" || joint.type === "rest") && this.standsIn(row)
    })
  }

  /**
   * Whether a row stands further in than the scope's statements can. If not, it is as good as the start of its
   * statement, which spares the walk through a long list.
   */
  private standsIn(row: Row): boolean {
    const least = this.headHas(this.rule?.optional) ? this.anchor : this.start
    return this.columnOf(row) > least
  }

  /** The row that ends with its opener, and the scope of that. */
  private get head(): { row: Row; scope: Scope } {
    if (this.knownHead) return this.knownHead
    const { from, to } = this.opened!
    const scope = Scope.at(this.reader, from)
    const row = rowEndingAt(this.reader, scope.floor, isTag(this.opened!) ? from + 1 : to)
    return (this.knownHead = { row, scope })
  }

  private opensRow(row: Row): boolean {
    return !this.reader.code(row.from, this.opened!.from).trim()
  }

  private findAnchor(): number {
    if (!this.opened || this.reader.spent) return 0
    if (this.rule!.from === "opener") return this.reader.columns.column(this.opened.from, -1)
    const { row, scope } = this.head
    const first = this.rule!.from === "statement" && !this.isOperand(row) ? scope.expressionStart(row) : row
    return first.hangs ? scope.anchor : scope.codeColumnOf(first)
  }

  /** Whether a sign comes right before its opener, so that it is a value and not the body of the statement. */
  private isOperand({ code, layout }: Row): boolean {
    const before = new Code(code.text.slice(0, this.opened!.from - this.opened!.to))
    return !!layout.continuations?.some(rule => before.ends(rule.after) || before.is(rule.before))
  }
}
