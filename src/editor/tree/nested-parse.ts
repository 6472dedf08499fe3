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
import type { Span } from "../../module/span.js"
import type { LanguageModule } from "../../module/module.js"
import { Budget } from "../../runs/scan/budget.js"
import { eachChunkRun, type RunVisitor } from "../../runs/store/chunk.js"
import { DocumentRuns } from "../../runs/document-runs.js"
import { reporter } from "../core/field.js"
import { packRuns, treeOf } from "./tree.js"

/** How much one call of `advance` scans. CodeMirror looks at the clock between calls. */
export const ADVANCE_CHARACTERS = 1 << 16

/** What a tree was made from, kept on it for the next parse. */
const sourceProp = /* @__PURE__ */ new NodeProp<{ runs: DocumentRuns; text: string }>({ perNode: true })

/** Tells the running parse context that a range has no final tree yet, and to come back after `until`. */
export function reportUnfinished(from: number, to: number, until?: Promise<unknown>): void {
  if (from < to) ParseContext.getSkippingParser(until).startParse("", [], [{ from, to }]).advance()
}

/** A parse outside the field, as of a Markdown fence. The ranges are scanned as one text. */
export function nestedParse(
  module: LanguageModule,
  top: NodeType,
  input: Input,
  fragments: readonly TreeFragment[],
  ranges: readonly Span[],
): PartialParse {
  const text = ranges.map(({ from, to }) => input.read(from, to)).join("")
  const old = fragments.map(({ tree }) => tree.prop(sourceProp)).find(old => old?.runs.module === module)
  const state = ParseContext.get()?.state
  let runs = old?.runs ?? DocumentRuns.open(module, Text.of(text.split("\n")), state && reporter(state))
  if (old && old.text !== text) {
    const changes = difference(old.text, text)
    runs = runs.change(changes, changes.apply(runs.doc))
  }
  const start = ranges[0].from
  const end = ranges.at(-1)!.to
  const props: [NodeProp<unknown>, unknown][] = [[sourceProp, { runs, text }]]

  const parsedPos = (): number => {
    let left = runs.exactTo
    return (ranges.find(({ from, to }) => (left -= to - from) <= 0)?.to ?? end) + left
  }

  return new Parse(parsedPos, stop => {
    const upto = ranges.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(to, stop) - from), 0)
    if (!runs.scanTo(upto, new Budget(ADVANCE_CHARACTERS))) return null
    const waits = runs.waits()
    if (waits.length) reportUnfinished(start, end, Promise.race(waits.map(wait => wait.done)))
    if (ranges.length === 1 && runs.complete) return treeOf(runs.list, top, props)
    const { children, positions } = packRuns(runs.vocabulary, visit => spread(runs, ranges, visit))
    return new Tree(top, children, positions, (runs.complete ? end : parsedPos()) - start, props)
  })
}

/** Lezer's contract for a parse, around a function that works towards a place to stop. */
export class Parse implements PartialParse {
  stoppedAt: number | null = null
  private readonly position: () => number
  readonly advance: () => Tree | null

  constructor(parsedPos: () => number, advance: (stop: number) => Tree | null) {
    this.position = parsedPos
    this.advance = () => advance(this.stoppedAt ?? Infinity)
  }

  get parsedPos(): number {
    return this.position()
  }

  stopAt(pos: number): void {
    this.stoppedAt = pos
  }
}

/** Lays the exact runs over the ranges, cutting each that crosses from one to the next. */
function spread(runs: DocumentRuns, ranges: readonly Span[], visit: RunVisitor): void {
  let index = 0
  let shift = 0
  for (const { node, from } of runs.list.chunks(0, runs.exactTo)) {
    eachChunkRun(node, from, (kind, pos, end) => {
      while (pos < end) {
        const to = Math.min(end, ranges[index].to - ranges[0].from - shift)
        if (to > pos) visit(kind, pos + shift, to + shift)
        if (to < end) shift += ranges[index + 1].from - ranges[index++].to
        pos = to
      }
    })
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
