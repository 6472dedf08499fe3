import { ParseContext } from "@codemirror/language"
import { ChangeSet, Text } from "@codemirror/state"
import {
  type Input,
  NodeProp,
  type NodeType,
  type PartialParse,
  Tree,
  type TreeFragment,
} from "@lezer/common"
import type { Span } from "../module/marks.js"
import type { LanguageModule } from "../module/module.js"
import { Budget } from "../runs/budget.js"
import { eachChunkRun } from "../runs/chunk.js"
import { DocumentRuns } from "../runs/document-runs.js"
import { reporter } from "./field.js"
import { BufferWriter, treeOf } from "./tree.js"

/** How much one call of `advance` scans. CodeMirror looks at the clock between calls. */
export const ADVANCE_CHARACTERS = 1 << 16

/** What a tree was made from, kept on it for the next parse. */
const sourceProp = /* @__PURE__ */ new NodeProp<{ runs: DocumentRuns; text: string }>({ perNode: true })

/** Tells the running parse context that a range has no final tree yet, and to come back after `until`. */
export function reportUnfinished(from: number, to: number, until?: Promise<unknown>): void {
  if (from < to) ParseContext.getSkippingParser(until).startParse("", [], [{ from, to }]).advance()
}

/** A parse outside the field, as of a Markdown fence. The ranges are scanned as one text. */
export class NestedParse implements PartialParse {
  stoppedAt: number | null = null
  private readonly text: string
  private readonly runs: DocumentRuns

  constructor(
    module: LanguageModule,
    private readonly top: NodeType,
    input: Input,
    fragments: readonly TreeFragment[],
    private readonly ranges: readonly Span[],
  ) {
    this.text = ranges.map(({ from, to }) => input.read(from, to)).join("")
    const old = fragments.map(({ tree }) => tree.prop(sourceProp)).find(old => old?.runs.module === module)
    if (old) {
      const changes = difference(old.text, this.text)
      this.runs = changes.empty ? old.runs : old.runs.change(changes, changes.apply(old.runs.doc))
    } else {
      const state = ParseContext.get()?.state
      this.runs = DocumentRuns.open(module, Text.of(this.text.split("\n")), state && reporter(state))
    }
  }

  get parsedPos(): number {
    let left = this.runs.exactTo
    for (const { from, to } of this.ranges) {
      if (left <= to - from) return from + left
      left -= to - from
    }
    return this.ranges.at(-1)!.to
  }

  stopAt(pos: number): void {
    this.stoppedAt = pos
  }

  advance(): Tree | null {
    const { runs, ranges, text } = this
    const stop = this.stoppedAt ?? Infinity
    const upto = ranges.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(to, stop) - from), 0)
    if (!runs.scanTo(upto, new Budget(ADVANCE_CHARACTERS))) return null

    const [start, end] = [ranges[0].from, ranges.at(-1)!.to]
    const waits = [...runs.waits()]
    if (waits.length) reportUnfinished(start, end, Promise.race(waits.map(wait => wait.done)))
    const props: [NodeProp<unknown>, unknown][] = [[sourceProp, { runs, text }]]
    if (ranges.length === 1 && runs.complete) return treeOf(runs.list, this.top, props)
    const { children, positions } = this.#spread()
    return new Tree(this.top, children, positions, (runs.complete ? end : this.parsedPos) - start, props)
  }

  /** Lays the exact runs over the ranges, cutting each that crosses from one to the next. */
  #spread(): BufferWriter {
    const { runs, ranges } = this
    const writer = new BufferWriter(runs.vocabulary)
    let index = 0
    let shift = 0
    for (const { node, from } of runs.list.chunks(0, runs.exactTo)) {
      eachChunkRun(node, from, (kind, pos, end) => {
        while (pos < end) {
          const to = Math.min(end, ranges[index].to - ranges[0].from - shift)
          if (to > pos) writer.add(kind, pos + shift, to + shift)
          if (to < end) shift += ranges[index + 1].from - ranges[index++].to
          pos = to
        }
      })
    }
    return writer.flush()
  }
}

/** One change that turns a text into another. Fragments cannot give it: they do not cover changed ranges. */
function difference(before: string, after: string): ChangeSet {
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && before[start] === after[start]) start++
  let end = 0
  while (end < shortest - start && before[before.length - 1 - end] === after[after.length - 1 - end]) end++
  const insert = after.slice(start, after.length - end)
  return ChangeSet.of({ from: start, to: before.length - end, insert }, before.length, "\n")
}
