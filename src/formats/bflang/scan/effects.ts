import type { SubsetTable } from "../../../match/dfa/subset.js"
import { Matcher } from "../../../match/matcher.js"
import type { Stream } from "../../../match/stream.js"
import type { Scan } from "../../../module/scan.js"
import type { Rule } from "../grammar.js"
import { compares, copyOf, hashOf, widthOf } from "./captures.js"
import type { Action, Language, ReadyPiece } from "./language.js"
import { type Frame, holds, MAX_DEPTH, type OpenBlock, type Queued, type ScanState } from "./state.js"

/** The state of a scan in progress, and what a match does to it and to the output. */
export class Effects {
  frame: Frame
  flag: number
  queue: Queued | undefined
  blocks: OpenBlock | undefined
  naming: Rule | undefined
  resumeRow: number
  readonly text: string
  readonly matcher: Matcher

  constructor(
    readonly language: Language,
    readonly scan: Scan,
    state: ScanState,
  ) {
    this.frame = state.frame
    this.flag = state.flag
    this.queue = state.queue
    this.blocks = state.blocks
    this.naming = state.naming
    this.resumeRow = state.resumeRow
    this.text = scan.text
    this.matcher = new Matcher(scan.text, scan.end, this)
  }

  get state(): ScanState {
    const { frame, flag, queue, blocks, naming, resumeRow } = this
    return { frame, flag, queue, blocks, naming, resumeRow }
  }

  /** The kind of text that has none of its own. */
  get plainKind(): number {
    const { frame, blocks } = this
    return blocks?.kind !== undefined && blocks.kindDepth >= frame.kindDepth ? blocks.kind : frame.kind
  }

  /** Whether a match agrees with the captured delimiter. */
  passes(pattern: number, from: number, to: number): boolean {
    const { text, frame } = this
    const { whole, parts } = frame.context.action(pattern)
    if (whole.matches && !compares(whole.matches, frame.delimiter, text, from, to)) return false
    const ends = this.#divide(pattern, parts, from, to)
    for (let i = 0; i < parts.length; from = ends[i++]) {
      const test = parts[i].matches
      if (test && !compares(test, frame.delimiter, text, from, ends[i])) return false
    }
    return true
  }

  /** Does all that a match does, and returns where scanning goes on. */
  apply(pattern: number, from: number, to: number): number {
    const { scan, text, frame } = this
    const action = frame.context.action(pattern)
    const { whole, parts, rule } = action
    if (action.rare && rule.condition && !holds(rule.condition, frame, this.blocks)) {
      scan.run(this.plainKind, to)
      return to
    }

    // The last piece of a very long token cannot be divided.
    const partCount = this.resumeRow ? 0 : parts.length
    const ends = partCount ? this.#divide(pattern, parts, from, to) : this.matcher.partEnds
    let { delimiter } = frame
    let name = action.leave ? frame.name : ""
    for (let i = -1; action.captures && i < partCount; i++) {
      const { capture } = i < 0 ? whole : parts[i]
      if (!capture) continue
      const captured = copyOf(text, i > 0 ? ends[i - 1] : from, i < 0 ? to : ends[i])
      if (capture === "name") name = captured
      else delimiter = captured
    }

    const kind = this.#move(action, delimiter, name)
    if (action.sets >= 0) this.flag = action.sets
    this.naming = undefined
    if (action.rare && rule.identifier) {
      if (rule.identifier.mode === 1) this.naming = rule
      else scan.mark(this.language.identifierMark(rule.identifier, this.frame.context), from, to)
    }

    const hash = action.pairsByName ? hashOf(name || frame.name, action.ignoreCase) : 0
    this.#mark(whole, from, to, hash)
    if (action.peek) to = from
    for (let i = 0; i < partCount && !action.peek; from = ends[i++]) {
      const part = parts[i]
      this.#mark(part, from, ends[i], hash)
      scan.run(part.kind < 0 ? kind : part.kind, ends[i])
    }
    scan.run(kind, to)
    return to
  }

  /** Adds what the current context's stream has matched, and returns where that ends. */
  addEvents(stream: Stream, from: number): number {
    const { scan, plainKind } = this
    const { events } = this.frame.context
    for (let i = 0, { count } = stream; i < count; i++) {
      const piece = events[stream.event(i)]
      const { kind } = piece
      const to = stream.end(i)
      if (piece.marks.length) this.#mark(piece, from, to, 0)
      // The plain kind where `kind` is -1, without a branch.
      scan.run(kind + ((kind >> 31) & (plainKind + 1)), to)
      from = to
    }
    return from
  }

  /** Enters the contexts that wait for a new line. The one that has waited longest ends up innermost. */
  enterQueued(): void {
    for (let queued = this.queue; queued; queued = queued.parent) {
      for (const index of queued.rule.enter!) {
        this.frame = this.frame.enter(this.language.context(index), queued.delimiter, queued.name)
      }
    }
    this.queue = undefined
  }

  #divide(pattern: number, parts: readonly ReadyPiece[], from: number, to: number): readonly number[] {
    const { matcher } = this
    if (parts.length > 1)
      matcher.divide(this.frame.context.table as SubsetTable, pattern, parts.length, from, to)
    else matcher.partEnds[0] = to
    return matcher.partEnds
  }

  /** Leaves and enters contexts and blocks, and returns the kind of the match. */
  #move(action: Action, delimiter: string, name: string): number {
    const { enter, whole, rule } = action
    const { isBluefish } = this.language
    let kind = this.frame.kind
    if (action.leave) this.frame = this.frame.leave(action.leave)
    if (action.rare) this.#closeBlock(whole)
    if (isBluefish) kind = this.plainKind
    if (action.rare) this.#openBlock(whole, rule.blockKind)
    if (action.nextLine) {
      const depth = (this.queue?.depth ?? 0) + 1
      if (depth <= MAX_DEPTH) this.queue = { rule, delimiter, name, parent: this.queue, depth }
    } else {
      for (let i = 0; i < enter.length; i++) {
        if (isBluefish && enter[i] === this.frame.context) continue
        this.frame = this.frame.enter(enter[i], delimiter, name)
        if (!isBluefish) kind = this.frame.kind
      }
    }
    return whole.kind < 0 ? kind : whole.kind
  }

  #mark({ marks, levelMark, level }: ReadyPiece, from: number, to: number, hash: number): void {
    for (let i = 0; i < marks.length; i++) {
      this.scan.mark(
        marks[i],
        from,
        to,
        marks[i] === levelMark ? (level ?? widthOf(this.text, from, to)) : hash,
      )
    }
  }

  #closeBlock({ marks }: ReadyPiece): void {
    const type = this.language.marks[marks[marks.length - 1]]
    if (type?.role !== "close") return
    let block = this.blocks
    while (block && type.key !== undefined && block.key !== type.key) block = block.parent
    if (block) this.blocks = block.parent
  }

  #openBlock({ marks }: ReadyPiece, kind: number | undefined): void {
    const type = this.language.marks[marks[marks.length - 1]]
    if (type?.role !== "open" || !this.language.keepsBlocks) return
    const parent = this.blocks?.depth === MAX_DEPTH ? this.blocks.parent : this.blocks
    const kindDepth = kind === undefined ? (parent?.kindDepth ?? 0) : this.frame.depth
    this.blocks = {
      key: type.key,
      parent,
      depth: (parent?.depth ?? 0) + 1,
      kind: kind ?? parent?.kind,
      kindDepth,
    }
  }
}
