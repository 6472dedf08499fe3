import type { Budget } from "./budget.js"
import { Chunk } from "../store/chunk.js"
import type { DocumentRuns } from "../document-runs.js"
import { type RunList, sameState } from "../store/run-list.js"
import { Scanner } from "./scanner.js"
import type { Strategy } from "./strategy.js"

/** What a key costs is one chunk; what a document costs in memory is its number of chunks. */
const CHUNK_SIZE = 1024
const MIN_CHUNK = CHUNK_SIZE / 4
export const MAX_CHUNK = CHUNK_SIZE * 1.5
/** How far before a range on screen a scan may start. */
export const LOOK_BACK = 8192

/** Resumes at a chunk's saved state, and stops on reaching an old chunk in the state that it starts with. */
export const byState: Strategy = {
  change(runs, _old, changes) {
    runs.list = runs.list.map(changes)
  },

  advance(runs, upto, budget) {
    const from = runs.list.nextBreak()
    rescan(runs, from, from ? runs.list.leafAt(from - 1).node.endState : runs.module.startState, upto, budget)
  },

  preview(runs, range, budget) {
    for (let at = range.from; !budget.spent;) {
      const broken = runs.list.nextBreak(at)
      if (broken >= range.to) return
      const before = broken ? runs.list.leafAt(broken - 1).node : undefined
      const { pos, state } =
        before instanceof Chunk && range.from - broken <= LOOK_BACK
          ? { pos: broken, state: before.endState }
          : guess(runs, Math.max(broken, range.from - LOOK_BACK), Math.max(broken, range.from))
      at = rescan(runs, pos, state, range.to, budget) - 1
    }
  },
}

/** Scans until the old list is met, `upto` is passed or the budget is spent, and returns where that was. */
function rescan(runs: DocumentRuns, from: number, state: unknown, upto: number, budget: Budget): number {
  const { list } = runs
  const scanner = (runs.unfinishedScan ??= new Scanner(runs))
  const scannedBefore = scanner.scanned
  const chunks: Chunk[] = []
  let pos = from
  do {
    const before = scanner.scanned
    const chunk = scanner.chunk(pos, nextLimit(list, pos), state)
    budget.spend(scanner.scanned - before)
    chunks.push(chunk)
    pos += chunk.length
    state = chunk.endState
  } while (pos < Math.min(upto, list.length) && !meets(list, pos, state) && !budget.spent)
  runs.list = list.replace(from, chunks)
  runs.record(from, pos, scanner.scanned - scannedBefore)
  if (!runs.list.root.broken) runs.unfinishedScan = undefined
  return pos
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

function meets(list: RunList, pos: number, state: unknown): boolean {
  const { node, from } = list.leafAt(pos)
  return from === pos && sameState(list.module, node.startState, state)
}

function guess({ module, doc }: DocumentRuns, from: number, to: number): { pos: number; state: unknown } {
  const before = doc.sliceString(from, to)
  const found = module.guessState?.(before)
  if (found && found.pos >= 0 && found.pos <= before.length) return { ...found, pos: from + found.pos }
  return { pos: from + likelyStart(before), state: module.startState }
}

/** An unindented line after an empty one is rarely inside a comment or a string. */
export function likelyStart(text: string): number {
  const line = /\n\n(?=\S)/.exec(text) ?? /\n(?=\S)/.exec(text) ?? /\n/.exec(text)
  return line ? line.index + line[0].length : 0
}
