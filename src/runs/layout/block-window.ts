// The blocks that count for layout, worked out for a stretch of text at a time.
import type { BlockLayout } from "../../module/layout.js"
import { cached } from "../../util/cache.js"
import { MAX_REPLAYED } from "../blocks/blocks.js"
import { hasOptionalEnd } from "../blocks/optional-ends.js"
import { isTag, type Opened } from "../blocks/stack.js"
import { BlockWalk } from "../blocks/walk.js"
import type { DocumentRuns } from "../document-runs.js"
import { kindAt } from "../runs.js"
import type { RunList } from "../store/run-list.js"
import { categoryOf } from "./mask.js"
import { Code } from "./phrases.js"

export const WINDOW_SIZE = 1024
/** Indenting a whole document goes through all its windows, and must not keep them. */
const MAX_WINDOWS = 32
/** How much of a block's text is compared with the `opener` of a rule. */
const OPENER_LENGTH = 60

const windows = /* @__PURE__ */ new WeakMap<RunList, Map<number, readonly Opened[]>>()

/**
 * The blocks that touch the window around `pos`, in order of their openers. Unlike folding, layout never asks
 * where a block ends further on, so one that outlasts the window may lack its closer.
 */
export function blocksNear(runs: DocumentRuns, pos: number): readonly Opened[] {
  const known = cached(windows, runs.list, () => new Map<number, readonly Opened[]>())
  if (known.size > MAX_WINDOWS) known.clear()
  const from = pos - (pos % WINDOW_SIZE)
  return cached(known, from, () => blocksTouching(runs, from, from + WINDOW_SIZE))
}

function blocksTouching(runs: DocumentRuns, from: number, to: number): Opened[] {
  const ended: Opened[] = []
  const walk = new BlockWalk(runs, {
    enters: (node, start) => start <= to && start + node.length >= from,
    ended(block) {
      if (endOf(block)! >= from) ended.push(block)
    },
  })
  while (walk.pos <= to && walk.step()) if (walk.replayed > MAX_REPLAYED) return []
  return [...ended, ...walk.stack].sort((a, b) => a.from - b.from)
}

export function isOpenAt({ from, endedAt = Infinity }: Opened, pos: number): boolean {
  return from < pos && endedAt >= pos
}

/** Where the text after a block starts. */
export function endOf(block: Opened): number | undefined {
  return block.closer?.to ?? block.endedAt
}

/** Whether a block has ended as it should: at its closer, or where the end tag that it may lack would be. */
export function isComplete(block: Opened): boolean {
  return block.closer !== undefined || (block.endedAt !== undefined && hasOptionalEnd(block))
}

export function keepsLines(rule: BlockLayout | undefined): boolean {
  return rule?.indent === "keep" || rule?.indent === "heredoc"
}

/** How a block lays out its lines, if it has a bearing on them. */
export function layoutOfBlock(runs: DocumentRuns, block: Opened): BlockLayout | undefined {
  const { type, module } = block.info
  if (type.role !== "open") return undefined
  if (!module.layout?.blocks) return guessedLayout(runs, block)
  const { blocks, ignoreCase } = module.layout
  const text = (): Code => new Code(runs.doc.sliceString(block.from, block.from + OPENER_LENGTH), ignoreCase)
  return blocks.find(rule => rule.name.includes(type.key) && (!rule.opener || text().starts(rule.opener)))
}

/** In a language that does not say, elements, brackets and keywords indent. Comments and directives do not. */
function guessedLayout(runs: DocumentRuns, block: Opened): BlockLayout | undefined {
  const opener = runs.doc.sliceString(block.from, Math.min(block.to, block.from + OPENER_LENGTH))
  if (isTag(block) || opener.endsWith("{")) return { name: [] }
  if (/[([]$/.test(opener)) return { name: [], indent: "align" }
  const kind = kindAt(runs, block.from)?.kind
  return kind && categoryOf(kind) === "keyword" && /^\\?\w/.test(opener) ? { name: [] } : undefined
}
