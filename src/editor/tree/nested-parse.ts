// A parse outside the field: in a Markdown fence of another parser, or of a bare string.

import { ParseContext } from "@codemirror/language"
import { ChangeSet, Text } from "@codemirror/state"
import { type Input, type PartialParse, Tree, type TreeCursor, type TreeFragment } from "@lezer/common"
import type { LanguageModule } from "../../module/module.js"
import type { Span } from "../../module/span.js"
import { DocumentRuns } from "../../runs/document-runs.js"
import { Budget } from "../../runs/scan/budget.js"
import { type Contents, reportUnfinished, type TreeProps } from "../adapter/index.js"
import { reporter } from "../core/field.js"
import { JoinedRanges, sourceProp } from "./nested-source.js"
import type { TopTypeOf } from "./node-types.js"
import { nestedTree } from "./tree.js"

/** How much one call of `advance` scans. CodeMirror looks at the clock between calls. */
export const ADVANCE_CHARACTERS = 1 << 16

/** Scans some ranges of an input as one text, and starts from the runs of the last parse if there was one. */
export function nestedParse(
  module: LanguageModule,
  topOf: TopTypeOf,
  input: Input,
  fragments: readonly TreeFragment[],
  spans: readonly Span[],
): PartialParse {
  const text = spans.map(({ from, to }) => input.read(from, to)).join("")
  const runs = runsFor(module, text, fragments)
  const ranges = new JoinedRanges(spans)
  const props: TreeProps = [[sourceProp, { runs, text, ranges }]]
  const start = spans[0].from
  const end = spans.at(-1)!.to
  const parsedPos = (): number => start + ranges.toOuter(runs.exactTo, -1)

  return new Parse(parsedPos, stop => {
    if (!runs.scanTo(ranges.toInner(stop - start), new Budget(ADVANCE_CHARACTERS))) return null
    const waits = runs.waits()
    if (waits.length > 0) reportUnfinished(start, end, Promise.race(waits.map(wait => wait.done)))
    const tree = nestedTree(runs, topOf, props)
    if (spans.length === 1 && runs.complete) return tree
    const { children, positions } = spreadChildren(tree.topNode.cursor(), 0, ranges, runs.exactTo)
    return new Tree(tree.type, children, positions, (runs.complete ? end : parsedPos()) - start, props)
  })
}

function runsFor(module: LanguageModule, text: string, fragments: readonly TreeFragment[]): DocumentRuns {
  const old = fragments
    .map(({ tree }) => tree.prop(sourceProp))
    .find(source => source?.runs.module === module)
  if (!old) {
    const state = ParseContext.get()?.state
    return DocumentRuns.open(module, Text.of(text.split("\n")), state && reporter(state))
  }
  if (old.text === text) return old.runs
  const changes = difference(old.text, text)
  return old.runs.change(changes, changes.apply(old.runs.doc))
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

/** Copies the children of a cursor's node, which is to start at `start`, to their places among the ranges. */
function spreadChildren(cursor: TreeCursor, start: number, ranges: JoinedRanges, exactTo: number): Contents {
  const children: Tree[] = []
  const positions: number[] = []
  if (!cursor.firstChild()) return { children, positions }
  while (cursor.from < exactTo) {
    const from = ranges.toOuter(cursor.from, 1)
    const to = ranges.toOuter(Math.min(cursor.to, exactTo), -1)
    const inner = spreadChildren(cursor, from, ranges, exactTo)
    children.push(new Tree(cursor.type, inner.children, inner.positions, to - from))
    positions.push(from - start)
    if (!cursor.nextSibling()) break
  }
  cursor.parent()
  return { children, positions }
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
