// Containers: contexts that last for as long as each line starts with their prefix, as Markdown's quotes and list
// items do. At the start of a line the containers on the stack take their prefixes, outermost first. The first that
// finds none ends, with all the contexts inside it. What follows the prefixes is scanned as if the line began there.
import { isMatch, patternOfMatch } from "../../../match/table.js"
import { type Action, Kind } from "./action.js"
import type { Grammar } from "../grammar.js"
import type { Embedding, OuterScanner } from "./embedding.js"
import type { ReadyContext } from "./ready-context.js"
import type { Frame } from "./state.js"

const TAB_SIZE = 4

/** What the containers need from their grammar's runtime. */
export interface ContainerRuntime {
  readonly embedding: Embedding | undefined
  context(index: number): ReadyContext
}

/** What the containers need from the scan loop. */
export interface LineScanner extends OuterScanner {
  /** A place that counts as the start of a line, although prefixes come before it. */
  contentStart: number
}

/** How much of a line the prefixes have taken. */
interface Prefixes {
  pos: number
  column: number
  /** The columns of the last tab that no container has used. A tab can be the indentation of two items. */
  spare: number
  /** The runs of the prefixes that are text, and not just indentation. */
  readonly runs: { kind: number; to: number }[]
}

/** Whether a grammar has use for `Containers`. */
export function needsContainers({ contexts }: Grammar): boolean {
  return contexts.some(context => context.linePrefix !== undefined || context.closingMark !== undefined)
}

/** Follows the containers through one scan. A compiled language imports this only if it has use for it. */
export class Containers {
  /** The start of the line after the one in hand, or `Infinity`. */
  private nextLine = -1

  constructor(
    private readonly runtime: ContainerRuntime,
    private readonly loop: LineScanner,
  ) {}

  /** Scans on inside a container, no further than to the start of the next line, and returns how far it got. */
  scan(): number {
    const { loop } = this
    const { scan, state } = loop
    if (scan.text[scan.pos - 1] === "\n" && !state.resumeRow) return this.startLine()
    return this.embeds()
      ? this.scanEmbedded()
      : loop.scanOwnRules(scan.pos, Math.min(scan.limit, this.lineAfter()))
  }

  /** Closes the block of each context that has one, from `frame` out to `parent`, which stays. */
  closeBlocks(frame: Frame, parent: Frame, from: number, to: number): void {
    for (let left = frame; left !== parent && left.parent; left = left.parent) {
      const { closingMark } = left.context.source
      if (closingMark !== undefined) this.loop.scan.mark(closingMark, from, to)
    }
  }

  /** Takes the prefixes and the token after them in one step, so that no state has to say that they are taken. */
  private startLine(): number {
    const { loop } = this
    const { scan, state } = loop
    const lineStart = scan.pos
    const prefixes: Prefixes = { pos: lineStart, column: 0, spare: 0, runs: [] }
    const unmatched = containersOf(state.frame).find(container => !this.takePrefix(container, prefixes))
    const { pos } = prefixes
    if (unmatched && !this.goesOnLazily(pos)) {
      this.closeBlocks(state.frame, unmatched.parent!, lineStart, lineStart)
      state.frame = unmatched.parent!
    }
    for (const { kind, to } of prefixes.runs) scan.run(kind, to)

    loop.contentStart = pos
    // An embedded language keeps the indentation, since its own rules for each line need the line's real start.
    if (this.embeds() && !isMatch(loop.matchAt(pos)))
      return scan.pos > lineStart ? scan.pos : this.scanEmbedded()
    scan.run(innermostContainer(state.frame)?.kind ?? 0, pos)
    const lasting = containersOf(state.frame).length
    while (scan.pos === pos && pos < scan.end) {
      if (this.embeds() && !isMatch(loop.matchAt(pos))) return this.scanEmbedded()
      loop.scanOneToken(pos)
    }
    if (containersOf(state.frame).length > lasting) this.measureNewItem(prefixes)
    return scan.pos
  }

  private takePrefix(container: Frame, prefixes: Prefixes): boolean {
    const { linePrefix } = container.context.source
    if (typeof linePrefix !== "number") return this.takeIndentation(widthOf(container.delimiter), prefixes)
    const action = this.matchIn(linePrefix, prefixes.pos)
    if (!action) return false
    const { matcher, scan } = this.loop
    const { to } = matcher
    prefixes.runs.push(
      { kind: container.parent!.kind, to: prefixes.pos },
      { kind: action.kind === Kind.Inherited ? container.kind : action.kind, to },
    )
    prefixes.column = columnAfter(scan.text.slice(prefixes.pos, to), prefixes.column)
    prefixes.pos = to
    prefixes.spare = 0
    return true
  }

  /** Takes so many columns of white space. A blank line will do as well. */
  private takeIndentation(width: number, prefixes: Prefixes): boolean {
    const { scan } = this.loop
    const { text, end } = scan
    const wanted = prefixes.column - prefixes.spare + width
    let { pos, column } = prefixes
    while (column < wanted && pos < end && (text[pos] === " " || text[pos] === "\t"))
      column = columnAfter(text[pos++], column)
    scan.read(pos + 1)
    if (column < wanted) return pos === end || text[pos] === "\n" || text[pos] === "\r"
    prefixes.pos = pos
    prefixes.column = column
    prefixes.spare = column - wanted
    return true
  }

  /** Whether a line that lacks some prefix still belongs to the paragraph, or the like, that is in progress. */
  private goesOnLazily(pos: number): boolean {
    for (
      let frame = this.loop.state.frame;
      frame.parent && !frame.context.isContainer;
      frame = frame.parent
    ) {
      const { lazyUntil } = frame.context.source
      if (lazyUntil !== undefined) return !this.matchIn(lazyUntil, pos)
    }
    return false
  }

  /** An item that has just opened after a tab is wider than its marker, by what was left of that tab. */
  private measureNewItem({ column, spare }: Prefixes): void {
    const { state } = this.loop
    const { context, parent, delimiter, name } = state.frame
    if (context.source.linePrefix !== "indentation") return
    if (spare === 0 && !delimiter.includes("\t")) return
    state.frame = parent!.enter(context, " ".repeat(spare + widthOf(delimiter, column)), name)
  }

  /** The action of the rule of another context that matches at `pos`. The matcher then has the match's end. */
  private matchIn(context: number, pos: number): Action | undefined {
    const { loop } = this
    const { frame } = loop.state
    const tried = this.runtime.context(context)
    loop.state.frame = frame.enter(tried, frame.delimiter, frame.name)
    const outcome = loop.matchAt(pos)
    loop.state.frame = frame
    return isMatch(outcome) ? tried.action(patternOfMatch(outcome)) : undefined
  }

  private embeds(): boolean {
    const { frame, resumeRow } = this.loop.state
    return this.runtime.embedding !== undefined && frame.context.embed !== undefined && !resumeRow
  }

  private scanEmbedded(): number {
    return this.runtime.embedding!.scan(
      this.loop,
      this.loop.state.frame.contained ? this.lineAfter() : Infinity,
    )
  }

  private lineAfter(): number {
    const { text, pos } = this.loop.scan
    if (this.nextLine <= pos) this.nextLine = text.indexOf("\n", pos) + 1 || Infinity
    return this.nextLine
  }
}

/** The containers on a stack, outermost first. */
function containersOf(innermost: Frame): Frame[] {
  const containers: Frame[] = []
  for (let frame = innermost; frame.contained; frame = frame.parent!)
    if (frame.context.isContainer) containers.push(frame)
  return containers.reverse()
}

function innermostContainer(frame: Frame): Frame | undefined {
  while (frame.contained && !frame.context.isContainer) frame = frame.parent!
  return frame.contained ? frame : undefined
}

function columnAfter(text: string, column: number): number {
  for (const char of text) column += char === "\t" ? TAB_SIZE - (column % TAB_SIZE) : 1
  return column
}

/** How far the lines of an item are indented: as far as its marker reaches, with a space if it ends in none. */
function widthOf(marker: string, column = 0): number {
  return columnAfter(marker, column) - column + (/\s$/.test(marker) ? 0 : 1)
}
