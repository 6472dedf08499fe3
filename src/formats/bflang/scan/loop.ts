import type { SubsetTable } from "../../../match/dfa/subset.js"
import { MAX_TOKEN } from "../../../match/matcher.js"
import { MATCH, NO_MATCH, PLAIN_WORD, UNDECIDED } from "../../../match/table.js"
import { Effects } from "./effects.js"
import type { ReadyContext } from "./language.js"
import { type Frame, holds, type ScanState } from "./state.js"

/** How many matches in a row can consume nothing, apart from those that only leave contexts. */
const MAX_IDLE_MATCHES = 16

/** The scan loop of both dialects. `race` takes the ordinary tokens, and `step` any one token. */
export class ScanLoop extends Effects {
  /** Where matches have consumed nothing, and how many. A scan never stops there, so this is not in the state. */
  #idleAt = -1
  #idleMatches = 0
  /** Where, and in which context, the rules of each line were last tried. */
  #lineAt = -1
  #lineContext: ReadyContext | undefined

  run(): ScanState {
    const { scan, matcher } = this
    const { limit } = scan
    for (let pos = scan.pos; pos < limit;) {
      pos = this.frame.context.embed === undefined || this.resumeRow ? this.#own(pos, limit) : this.#embed()
    }
    scan.read(matcher.read)
    return this.state
  }

  #own(pos: number, limit: number): number {
    const needsCare =
      this.resumeRow || this.queue || this.naming || pos === this.#lineAt || pos < this.matcher.failedUntil
    return needsCare ? this.#step(pos) : this.#race(pos, limit)
  }

  /** Takes the tokens that the context's stream can, and then one of any other sort. */
  #race(start: number, limit: number): number {
    const { matcher } = this
    const { table, stream } = this.frame.context
    const stop = Math.min(limit, start + MAX_TOKEN)
    stream.begin(start, this.flag, matcher.columnBefore(table, start))
    const pos = stream.advance(this.text, start, stop)
    const from = this.addEvents(stream, start)
    const { ending, tableRow } = stream
    this.flag = stream.flag
    if (tableRow) return ending ? this.#take(ending, from, pos) : this.#step(from)
    this.scan.run(this.plainKind, pos)
    return ending ? this.#take(ending, pos, pos) : pos < stop ? this.#step(pos) : pos
  }

  #step(pos: number): number {
    const { matcher } = this
    const entry = this.resumeRow
      ? matcher.match(this.frame.context.table, this.resumeRow, pos)
      : this.#matchAt(pos)
    if (!matcher.resumeRow) return this.#take(entry, pos, matcher.to)

    const rule = this.frame.context.rules[MATCH - entry]
    const kind = rule?.condition && !holds(rule.condition, this.frame, this.blocks) ? undefined : rule?.kind
    this.resumeRow = matcher.resumeRow
    this.scan.run(kind ?? this.plainKind, matcher.to)
    return matcher.to
  }

  #matchAt(pos: number): number {
    const { matcher, flag } = this
    const { context } = this.frame
    const { table } = context
    const before = matcher.columnBefore(table, pos)
    let row = table.next[flag * table.width + before] || table.build(flag * table.width, before)
    if (row === UNDECIDED) {
      const tried = pos === this.#lineAt && context === this.#lineContext
      const entry = !tried
        ? matcher.match(table, (table as SubsetTable).lineRow(flag, true), pos, !!this.queue)
        : NO_MATCH
      if (entry <= MATCH) return entry
      row = (table as SubsetTable).lineRow(flag, false)
    }
    return matcher.match(table, row, pos, !!this.queue)
  }

  /** Acts on a token, and returns where scanning goes on. */
  #take(entry: number, from: number, to: number): number {
    const { scan, frame, flag, naming } = this
    let stuck = to === from
    if (entry <= MATCH) {
      to = this.apply(MATCH - entry, from, to)
      stuck = to === from && !this.#mayGoOn(from, frame, flag, MATCH - entry)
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
  #mayGoOn(pos: number, frameBefore: Frame, flagBefore: number, pattern: number): boolean {
    if (pos !== this.#idleAt) this.#idleMatches = 0
    this.#idleAt = pos
    const { eachLine } = frameBefore.context.action(pattern)
    if (eachLine) {
      this.#lineAt = pos
      this.#lineContext = frameBefore.context
    }
    if (this.frame.depth < frameBefore.depth) return true
    const changed = eachLine || this.resumeRow > 0 || this.frame !== frameBefore || this.flag !== flagBefore
    return changed && ++this.#idleMatches <= MAX_IDLE_MATCHES
  }

  /** Gives the inner language the text up to the next match of a rule, and then takes that match. */
  #embed(): number {
    const { scan, frame } = this
    const module = this.language.embeddedIn(frame)
    if (!module || module instanceof Promise) {
      if (module) scan.waitFor(module)
      return this.#own(scan.pos, scan.limit)
    }
    const from = scan.pos
    const { state, ended } = scan.embed(
      module,
      frame.inner ? frame.inner.state : module.startState,
      (from, to) => this.#findMatch(from, to),
    )
    if (scan.pos > from) this.frame = frame.withInner({ module, state })
    return ended && scan.pos < scan.limit ? this.#step(scan.pos) : scan.pos
  }

  #findMatch(pos: number, to: number): number {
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
      if ((row <= 0 || next[row + before] !== NO_MATCH) && this.#matchAt(pos) <= MATCH) return pos
      if (code >= 0xd800) pos += matcher.sizeAt(pos) - 1
    }
    return -1
  }
}
