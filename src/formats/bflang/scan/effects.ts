import type { SubsetTable } from "../../../match/dfa/subset.js"
import { Matcher } from "../../../match/matcher.js"
import type { JoinedTable } from "../../../match/joined-table.js"
import { detach } from "../../../util/detach.js"
import type { Scan } from "../../../module/scan.js"
import { type Action, FIRST_BUSY_EVENT } from "./action.js"
import type { Queue } from "./delimiters.js"
import type { GrammarRuntime } from "./runtime.js"
import { hashOf, widthOf } from "./mark-values.js"
import type { Frame, ScanState } from "./state.js"

/** The state of a scan in progress, and what a match does to it and to the output. */
export class Effects {
  frame: Frame
  flag: number
  queue: Queue | undefined
  resumeRow: number
  readonly text: string
  readonly matcher: Matcher

  constructor(
    readonly language: GrammarRuntime,
    readonly scan: Scan,
    state: ScanState,
  ) {
    this.frame = state.frame
    this.flag = state.flag
    this.queue = state.queue
    this.resumeRow = state.resumeRow
    this.text = scan.text
    this.matcher = new Matcher(scan.text, scan.end, this)
  }

  get state(): ScanState {
    const { frame, flag, queue, resumeRow } = this
    return { frame, flag, queue, resumeRow }
  }

  /** The kind of a match that changes no context, or of text that no rule matches. */
  kindOf({ kind }: Action): number {
    return kind < 0 ? this.frame.kind : kind
  }

  passes(pattern: number, from: number, to: number): boolean {
    return this.language.host.delimiters!.passes(this, pattern, from, to)
  }

  /** Does all that a match does, and returns where scanning goes on. */
  apply(action: Action, from: number, to: number): number {
    const { scan, frame } = this
    const { parts, leave, enter } = action
    // The last piece of a very long token cannot be divided.
    const partCount = this.resumeRow ? 0 : parts.length
    const ends = partCount ? this.divide(action, from, to) : this.matcher.partEnds
    const delimiter = this.captured(action.delimiterPart, from, to) ?? frame.delimiter
    const name = this.captured(action.namePart, from, to) ?? (leave ? frame.name : "")

    if (leave) this.frame = frame.leave(leave)
    if (action.nextLine)
      this.queue = this.language.host.delimiters!.enqueue(this.queue, action, delimiter, name)
    else for (let i = 0; i < enter.length; i++) this.frame = this.frame.enter(enter[i], delimiter, name)
    if (action.sets >= 0) this.flag = action.sets

    const hash = action.pairsByName ? hashOf(name || frame.name, action.ignoreCase) : 0
    this.mark(action, from, to, hash)
    if (action.peek) return from
    const kind =
      action.kind >= 0 ? action.kind : enter.length && !action.nextLine ? this.frame.kind : frame.kind
    for (let i = 0; i < partCount; from = ends[i++]) {
      const part = parts[i]
      if (part.marks.length) this.mark(part, from, ends[i], hash)
      scan.run(part.kind < 0 ? kind : part.kind, ends[i])
    }
    scan.run(kind, to)
    return to
  }

  /** Adds the tokens that the current context's stream has read from `start`. */
  addEvents(joined: JoinedTable, start: number): void {
    const { scan } = this
    const { events } = this.frame.context
    const plainKind = this.kindOf(this.language.plain)
    for (let i = 0, { count } = joined; i < count; i++) {
      const event = joined.event(i)
      const to = start + joined.end(i)
      let kind = event - 2
      if (event >= FIRST_BUSY_EVENT) {
        const action = events[event - FIRST_BUSY_EVENT]
        if (action.onlyMark >= 0) scan.mark(action.onlyMark, scan.pos, to)
        else this.apply(action, scan.pos, to)
        kind = action.kind
      }
      // The plain kind where `kind` is -1, without a branch.
      scan.run(kind + ((kind >> 31) & (plainKind + 1)), to)
    }
  }

  mark({ marks, levelMark, level }: Action, from: number, to: number, hash: number): void {
    for (let i = 0; i < marks.length; i++) {
      const value = marks[i] === levelMark ? (level ?? widthOf(this.text, from, to)) : hash
      this.scan.mark(marks[i], from, to, value)
    }
  }

  private captured(part: number | undefined, from: number, to: number): string | undefined {
    if (part === undefined || (part >= 0 && this.resumeRow)) return undefined
    const ends = this.matcher.partEnds
    return detach(this.text.slice(part > 0 ? ends[part - 1] : from, part < 0 ? to : ends[part]))
  }

  /** Where each part of a match ends. */
  divide({ pattern, parts }: Action, from: number, to: number): readonly number[] {
    const { matcher } = this
    if (parts.length > 1) matcher.divide(this.frame.context.table as SubsetTable, pattern, from, to)
    else matcher.partEnds[0] = to
    return matcher.partEnds
  }
}
