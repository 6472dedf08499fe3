import type { SubsetTable } from "../../../match/dfa/subset.js"
import { MAX_TOKEN } from "../../../match/matcher.js"
import { MATCH, NO_MATCH, PLAIN_WORD, UNBUILT, UNDECIDED } from "../../../match/table.js"
import { Effects } from "./effects.js"
import { NO_SHORTCUT, type ReadyContext, SHORTCUT_SIZE } from "./language.js"
import { type Frame, holds, type ScanState } from "./state.js"

/** How many matches in a row can consume nothing, apart from those that only leave contexts. */
const MAX_IDLE_MATCHES = 16

/** The scan loop of both dialects. `race` takes the ordinary tokens, and `step` any one token. */
export class ScanLoop extends Effects {
  /** Where matches have consumed nothing, and how many. A scan never stops there, so this is not in the state. */
  private idleAt = -1
  private idleMatches = 0
  /** Where, and in which context, the rules of each line were last tried. */
  private lineAt = -1
  private lineContext: ReadyContext | undefined

  run(): ScanState {
    const { scan, matcher } = this
    const { limit } = scan
    for (let pos = scan.pos; pos < limit;) {
      if (this.frame.context.embed !== undefined && !this.resumeRow) pos = this.embed()
      else if (this.resumeRow || this.queue || this.naming || pos < matcher.failedUntil) pos = this.step(pos)
      else pos = this.race(pos, limit)
    }
    scan.read(matcher.read)
    return this.state
  }

  /**
   * Takes tokens that the table settles and that stay in this context, and then one token of any other sort.
   * Neighbours of one kind are added as one run.
   */
  private race(pos: number, limit: number): number {
    const { scan, text, plainKind } = this
    const { context } = this.frame
    const { table, shortcuts } = context
    const { columns, width } = table
    const stop = Math.min(scan.end, pos + MAX_TOKEN)
    let { next } = table
    let flagRow = this.flag * width
    let before = this.matcher.columnBefore(table, pos)
    let runKind = plainKind
    let from = pos

    tokens: for (; pos < limit && pos < stop; from = pos) {
      let row = next[flagRow + before]
      if (row <= 0) break
      let column: number, entry: number
      for (;;) {
        const code = text.charCodeAt(pos)
        if (code < 128) column = columns[code]
        else if ((code & 0xf800) === 0xd800) break tokens
        else column = table.wideColumn(code)
        entry = next[row + column]
        if (entry <= 0) {
          if (entry !== UNBUILT) break
          entry = table.build(row, column)
          next = table.next
          if (entry < 0) break
        }
        row = entry
        before = column
        if (++pos === stop) break tokens
      }
      if (entry === UNDECIDED) {
        entry = this.matcher.decide(table as SubsetTable, row, from, pos)
        next = table.next
        if (entry === NO_MATCH) break
      }

      let kind = plainKind
      if (entry <= MATCH) {
        const at = (MATCH - entry) * SHORTCUT_SIZE
        const mark = shortcuts[at + 2]
        if (mark === NO_SHORTCUT || pos === from) {
          scan.run(runKind, from)
          this.flag = flagRow / width
          return this.take(entry, from, pos)
        }
        if (shortcuts[at] >= 0) kind = shortcuts[at]
        if (shortcuts[at + 1] >= 0) flagRow = shortcuts[at + 1] * width
        if (mark >= 0) scan.mark(mark, from, pos)
      } else if (pos === from) {
        before = column
        pos++
      }
      if (kind !== runKind) {
        scan.run(runKind, from)
        runKind = kind
      }
    }

    scan.run(runKind, from)
    this.flag = flagRow / width
    return from < limit ? this.step(from) : from
  }

  private step(pos: number): number {
    const { matcher } = this
    const entry = this.resumeRow
      ? matcher.match(this.frame.context.table, this.resumeRow, pos)
      : this.matchAt(pos)
    if (!matcher.resumeRow) return this.take(entry, pos, matcher.to)

    const rule = this.frame.context.rules[MATCH - entry]
    const kind = rule?.condition && !holds(rule.condition, this.frame, this.blocks) ? undefined : rule?.kind
    this.resumeRow = matcher.resumeRow
    this.scan.run(kind ?? this.plainKind, matcher.to)
    return matcher.to
  }

  private matchAt(pos: number): number {
    const { matcher, flag } = this
    const { context } = this.frame
    const { table } = context
    const before = matcher.columnBefore(table, pos)
    let row = table.next[flag * table.width + before] || table.build(flag * table.width, before)
    if (row === UNDECIDED) {
      const tried = pos === this.lineAt && context === this.lineContext
      const entry = !tried
        ? matcher.match(table, (table as SubsetTable).lineRow(flag, true), pos, !!this.queue)
        : NO_MATCH
      if (entry <= MATCH) return entry
      row = (table as SubsetTable).lineRow(flag, false)
    }
    return matcher.match(table, row, pos, !!this.queue)
  }

  /** Acts on a token, and returns where scanning goes on. */
  private take(entry: number, from: number, to: number): number {
    const { scan, frame, flag, naming } = this
    let stuck = to === from
    if (entry <= MATCH) {
      to = this.apply(MATCH - entry, from, to)
      stuck = to === from && !this.mayGoOn(from, frame, flag, MATCH - entry)
    } else if (entry === PLAIN_WORD && naming) {
      scan.mark(this.language.identifierMark(naming.identifier!, frame.context), from, to)
      this.naming = undefined
    }
    if (stuck) to += this.matcher.sizeAt(to)
    if (stuck || entry > MATCH) scan.run(this.plainKind, to)
    this.resumeRow = 0
    if (this.queue && to > from && this.text.charCodeAt(to - 1) === 10) this.enterQueued()
    return to
  }

  /** After a match that consumed nothing: whether another try at this place can end differently. */
  private mayGoOn(pos: number, frameBefore: Frame, flagBefore: number, pattern: number): boolean {
    if (pos !== this.idleAt) this.idleMatches = 0
    this.idleAt = pos
    const { eachLine } = frameBefore.context.rules[pattern]
    if (eachLine) {
      this.lineAt = pos
      this.lineContext = frameBefore.context
    }
    if (this.frame.depth < frameBefore.depth) return true
    const changed = eachLine || this.resumeRow > 0 || this.frame !== frameBefore || this.flag !== flagBefore
    return changed && ++this.idleMatches <= MAX_IDLE_MATCHES
  }

  /** Gives the inner language the text up to the next match of a rule, and then takes that match. */
  private embed(): number {
    const { scan, frame } = this
    const module = this.language.embeddedIn(frame)
    if (!module || module instanceof Promise) {
      if (module) scan.waitFor(module)
      return this.queue || scan.pos < this.matcher.failedUntil
        ? this.step(scan.pos)
        : this.race(scan.pos, scan.limit)
    }
    const from = scan.pos
    const { state, ended } = scan.embed(
      module,
      frame.inner ? frame.inner.state : module.startState,
      (from, to) => this.findMatch(from, to),
    )
    if (scan.pos > from) this.frame = frame.withInner({ module, state })
    return ended && scan.pos < scan.limit ? this.step(scan.pos) : scan.pos
  }

  private findMatch(pos: number, to: number): number {
    const { matcher, text } = this
    const { table } = this.frame.context
    const { columns } = table
    const flagRow = this.flag * table.width
    const newline = this.queue ? 10 : -1
    for (let before = matcher.columnBefore(table, pos); pos < to; pos++) {
      const code = text.charCodeAt(pos)
      if (code === newline) return pos
      const { next } = table
      const row = next[flagRow + before]
      before = code < 128 ? columns[code] : matcher.columnAt(table, pos)
      if ((row <= 0 || next[row + before] !== NO_MATCH) && this.matchAt(pos) <= MATCH) return pos
      if (code >= 0xd800) pos += matcher.sizeAt(pos) - 1
    }
    return -1
  }
}
