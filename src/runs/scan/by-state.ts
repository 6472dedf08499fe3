import type { Span } from "../../module/span.js"
import { Chunk, eachChunkRun } from "../store/chunk.js"
import { type RunList, sameState } from "../store/run-list.js"
import type { Budget } from "./budget.js"
import { Scanner } from "./scanner.js"
import type { ScanObserver, ScanTarget, Strategy } from "./strategy.js"

/** A keystroke costs the scan of one chunk, and a document's memory grows with its number of chunks. */
const CHUNK_SIZE = 1024
const MIN_CHUNK = CHUNK_SIZE / 4
export const MAX_CHUNK = CHUNK_SIZE * 1.5
/** How far before a range on screen a scan may start. */
export const LOOK_BACK = 8192

/** A place to start a scan, with the module's state there. */
interface Start {
  readonly pos: number
  readonly state: unknown
}

/** Resumes at a chunk's saved state, and stops on reaching an old chunk in the state that it starts with. */
export class ByState implements Strategy {
  /** Kept between slices of work, since its window can be long and costly to make. */
  private scanner: Scanner | undefined = undefined

  constructor(
    private readonly target: ScanTarget,
    private readonly observed = true,
  ) {}

  next(target: ScanTarget): Strategy {
    return new ByState(target, this.observed)
  }

  advance(upto: number, budget: Budget): void {
    const { list, module } = this.target
    const pos = list.nextBreak()
    const state = pos > 0 ? list.leafAt(pos - 1).node.endState : module.startState
    this.rescan({ pos, state }, upto, budget)
  }

  preview(range: Span, budget: Budget): void {
    let from = range.from
    while (!budget.spent) {
      const breakPos = this.target.list.nextBreak(from)
      if (breakPos >= range.to) return
      const end = this.rescan(this.previewStart(breakPos, range), range.to, budget)
      // `nextBreak` looks only after its argument, and the list may break right where the scan ended.
      from = end - 1
    }
  }

  /** Where to start mending a break in a range: at the break if a chunk ends there and it is near, else on a guess. */
  private previewStart(breakPos: number, range: Span): Start {
    const before = breakPos > 0 ? this.target.list.leafAt(breakPos - 1).node : undefined
    if (before instanceof Chunk && range.from - breakPos <= LOOK_BACK)
      return { pos: breakPos, state: before.endState }
    return guess(this.target, Math.max(breakPos, range.from - LOOK_BACK), Math.max(breakPos, range.from))
  }

  /** Scans until the old list is met, `upto` is passed or the budget is spent, and returns where that was. */
  private rescan(start: Start, upto: number, budget: Budget): number {
    const { target } = this
    const { list } = target
    const scanner = (this.scanner ??= new Scanner(target))
    const chunks: Chunk[] = []
    let { pos, state } = start
    do {
      const readBefore = scanner.scanned
      const chunk = scanner.chunk(pos, nextLimit(list, pos), state)
      budget.spend(scanner.scanned - readBefore)
      target.countRead(scanner.scanned - readBefore)
      chunks.push(chunk)
      pos += chunk.length
      state = chunk.endState
    } while (pos < Math.min(upto, list.length) && !meets(list, pos, state) && !budget.spent)
    target.store(start.pos, chunks)
    if (this.observed && target.observer) this.report(target.observer, start.pos, pos)
    if (!target.list.root.broken) this.scanner = undefined
    return pos
  }

  /** Tells an observer of a range that was just scanned, and of its runs. */
  private report(observer: ScanObserver, from: number, to: number): void {
    const { list, vocabulary } = this.target
    observer.asked(from, to)
    for (const chunk of list.chunks(from, to)) {
      eachChunkRun(chunk.node, chunk.from, (kindId, start, end) => {
        const { kind, skipped } = vocabulary.kinds[kindId]
        if (!skipped) observer.colored(start, end, kind.name)
      })
    }
  }
}

/** Aims at the start of an old chunk where one is near, since only there can the two scans meet. */
function nextLimit(list: RunList, pos: number): number {
  for (let at = pos + MIN_CHUNK; at <= pos + MAX_CHUNK;) {
    if (at >= list.length) return list.length
    const { node, from, to } = list.leafAt(at)
    if (node instanceof Chunk && from === at) return at
    at = to
  }
  return pos + CHUNK_SIZE
}

/** Whether an old chunk starts at `pos` in this state, and so is right as it is. */
function meets(list: RunList, pos: number, state: unknown): boolean {
  const { node, from } = list.leafAt(pos)
  return from === pos && sameState(list.module, node.startState, state)
}

/** A likely place between `from` and `to` to start a scan. */
function guess({ module, doc }: ScanTarget, from: number, to: number): Start {
  const before = doc.sliceString(from, to)
  const found = module.guessState?.(before)
  if (found && found.pos >= 0 && found.pos <= before.length) return { ...found, pos: from + found.pos }
  return { pos: from + likelyStart(before), state: module.startState }
}

/** The start of a line that is rarely inside a comment or a string: at best an unindented one after an empty one. */
export function likelyStart(text: string): number {
  const line = /\n\n(?=\S)/.exec(text) ?? /\n(?=\S)/.exec(text) ?? /\n/.exec(text)
  return line ? line.index + line[0].length : 0
}
