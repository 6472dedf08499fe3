import type { SubsetTable } from "../../../match/dfa/subset.js"
import { MAX_TOKEN, MEMO_STEP } from "../../../match/matcher.js"
import { entryOf, MATCH, NO_MATCH, UNDECIDED } from "../../../match/table.js"
import { Effects } from "./effects.js"
import type { ReadyContext } from "./runtime.js"
import type { Frame, ScanState } from "./state.js"

/** How many matches in a row can consume nothing, apart from those that only leave contexts. */
const MAX_IDLE_MATCHES = 16

/** The scan loop of both dialects. `race` takes the ordinary tokens, and `step` any one token. */
export class ScanLoop extends Effects {
  /** Where matches have consumed nothing, and how many. A scan never stops there, so this is not in the state. */
  private idleAt = -1
  private idleMatches = 0
  /** Where, and in which context, the rules of each line were last tried. */
  private lineAt = -1
  private lineContext: ReadyContext | undefined = undefined

  run(): ScanState {
    const { scan, matcher } = this
    const { limit } = scan
    const { embedding } = this.language.host
    for (let pos = scan.pos; pos < limit;) {
      const embeds = embedding && this.frame.context.embed !== undefined && !this.resumeRow
      pos = embeds ? embedding.scan(this) : this.scanOwnRules(pos, limit)
    }
    scan.read(matcher.read)
    return this.state
  }

  /** Scans with the context's own rules. */
  scanOwnRules(pos: number, limit: number): number {
    if (this.resumeRow || this.queue || pos === this.lineAt) return this.scanOneToken(pos)
    // A stream does not know which attempts have failed before, so among those it may not read far.
    return this.scanFast(pos, Math.min(limit, pos + (pos < this.matcher.failedUntil ? MEMO_STEP : MAX_TOKEN)))
  }

  /** Takes the tokens that the context's stream can, and then one of any other sort. */
  private scanFast(start: number, stop: number): number {
    const { matcher } = this
    const { table, joined } = this.frame.context
    const pos = joined.read(this.scan, start, stop, this.flag, matcher.columnBefore(table, start))
    const { ending, tableRow } = joined
    if (joined.count) this.addEvents(joined, start)
    this.flag = joined.flag
    if (!tableRow) this.scan.run(this.kindOf(this.language.plain), pos)
    const from = this.scan.pos
    return ending ? this.applyToken(ending, from, pos) : from < stop ? this.scanOneToken(from) : from
  }

  scanOneToken(pos: number): number {
    const { matcher } = this
    const { context } = this.frame
    const entry = this.resumeRow ? matcher.match(context.table, this.resumeRow, pos) : this.matchAt(pos)
    if (!matcher.resumeRow) return this.applyToken(entry, pos, matcher.to)

    this.resumeRow = matcher.resumeRow
    this.scan.run(
      this.kindOf(entry > MATCH ? this.language.plain : context.action(MATCH - entry)),
      matcher.to,
    )
    return matcher.to
  }

  matchAt(pos: number): number {
    const { matcher, flag } = this
    const { context } = this.frame
    const { table } = context
    const before = matcher.columnBefore(table, pos)
    let row = entryOf(table, flag * table.width, before)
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
  protected applyToken(entry: number, from: number, to: number): number {
    const { frame, flag } = this
    let stuck = to === from
    if (entry <= MATCH) {
      const action = frame.context.action(MATCH - entry)
      to = this.apply(action, from, to)
      stuck = to === from && !this.mayGoOn(from, frame, flag, action.rule.eachLine)
    }
    if (stuck) to += this.matcher.sizeAt(to)
    if (stuck || entry > MATCH) this.scan.run(this.kindOf(this.language.plain), to)
    this.resumeRow = 0
    if (this.queue && to > from && this.text.charCodeAt(to - 1) === 10) {
      this.frame = this.queue.enterFrom(this.frame)
      this.queue = undefined
    }
    return to
  }

  /** After a match that consumed nothing: whether another try at this place can end differently. */
  private mayGoOn(pos: number, frameBefore: Frame, flagBefore: number, eachLine?: boolean): boolean {
    if (pos !== this.idleAt) this.idleMatches = 0
    this.idleAt = pos
    if (eachLine) {
      this.lineAt = pos
      this.lineContext = frameBefore.context
    }
    if (this.frame.depth < frameBefore.depth) return true
    const changed = eachLine || this.resumeRow > 0 || this.frame !== frameBefore || this.flag !== flagBefore
    return changed && ++this.idleMatches <= MAX_IDLE_MATCHES
  }
}
