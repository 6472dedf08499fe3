// What a tree inside another parser's language was made from, and how its offsets relate to the document's.

import { NodeProp, type SyntaxNode } from "@lezer/common"
import type { Span } from "../../module/span.js"
import type { DocumentRuns } from "../../runs/document-runs.js"

/**
 * The ranges of a document that are scanned as one text. A fence in a quote has one for each line: in `> a\n> b`
 * they are 2 to 4 and 6 to 7, and the text is `a\nb`. Outer offsets count from the start of the first range.
 */
export class JoinedRanges {
  /** Where each range starts in the joined text, and in the document. */
  private readonly innerStarts: number[] = []
  private readonly outerStarts: number[] = []
  private readonly innerLength: number = 0

  constructor(ranges: readonly Span[]) {
    for (const { from, to } of ranges) {
      this.innerStarts.push(this.innerLength)
      this.outerStarts.push(from - ranges[0].from)
      this.innerLength += to - from
    }
  }

  get hasGaps(): boolean {
    return this.innerStarts.length > 1
  }

  /** Between two ranges, a `side` of -1 gives the end of the first, and 1 the start of the second. */
  toOuter(pos: number, side: -1 | 1): number {
    const index = lastUpTo(this.innerStarts, side < 0 ? pos - 1 : pos)
    return this.outerStarts[index] + pos - this.innerStarts[index]
  }

  /** A place between two ranges becomes the place where they are joined. */
  toInner(pos: number): number {
    const index = lastUpTo(this.outerStarts, pos)
    const inner = this.innerStarts[index] + Math.max(0, pos - this.outerStarts[index])
    return Math.min(inner, this.innerStarts[index + 1] ?? this.innerLength)
  }
}

/** The index of the last of some rising numbers that is no more than `value`, or 0. */
function lastUpTo(numbers: readonly number[], value: number): number {
  let low = 0
  let high = numbers.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (numbers[middle] <= value) low = middle
    else high = middle - 1
  }
  return low
}

export interface NestedSource {
  readonly runs: DocumentRuns
  readonly text: string
  readonly ranges: JoinedRanges
}

/** Is on the top node, for the next parse and for the features. */
export const sourceProp = /* @__PURE__ */ new NodeProp<NestedSource>({ perNode: true })

/** The source of the nested tree that a node is in, and where that tree starts in the document. */
export function sourceAround(node: SyntaxNode): (NestedSource & { start: number }) | undefined {
  for (let at: SyntaxNode | null = node; at; at = at.parent) {
    const source = at.type.isTop ? at.tree?.prop(sourceProp) : undefined
    if (source) return { ...source, start: at.from }
  }
  return undefined
}
