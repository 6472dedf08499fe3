// The styles that text inherits from the blocks around it, for output that is not made from the syntax tree.

import type { DocumentRuns } from "../document-runs.js"
import { levelEnd } from "./level-end.js"
import type { Opened } from "./stack.js"
import { BlockWalk } from "./walk.js"

/** From `pos` up to the next change, text inherits these styles, outermost first; see `OpenMark.style`. */
export interface StyleChange {
  readonly pos: number
  readonly styles: readonly string[]
}

/** Each place in the scanned text where the inherited styles change, in order. */
export function inheritedStyles(runs: DocumentRuns): StyleChange[] {
  const changes: StyleChange[] = []
  const around: (readonly string[])[] = [[]]
  const changeAt = (pos: number): void => {
    changes.push({ pos: Math.max(pos, changes.at(-1)?.pos ?? 0), styles: around[around.length - 1] })
  }
  const walk = new BlockWalk(runs, {
    enters: () => true,
    opened({ info: { type }, from }) {
      if (!type.style) return
      const outer = around[around.length - 1]
      around.push(outer.includes(type.style) ? outer : [...outer, type.style])
      changeAt(from)
    },
    ended(block) {
      if (!block.info.type.style) return
      around.pop()
      changeAt(endOf(runs, block))
    },
  })
  while (walk.step());
  walk.finish()
  return changes
}

function endOf(runs: DocumentRuns, block: Opened): number {
  return block.closer?.to ?? (block.info.role === "level" ? levelEnd(runs, block) : block.endedAt!)
}
