// Elements whose end tag may be left out, as that of HTML's `<li>` may. Certain start tags then end them.
import type { Layout } from "../../module/layout.js"
import type { MarkValue } from "../../module/scan.js"
import { cached, memoized } from "../../util/cache.js"
import type { MarkInfo } from "../store/vocabulary.js"

type Names = ReadonlySet<MarkValue>

interface Mark {
  readonly info: MarkInfo
  readonly value: MarkValue
}

/** For each name of a start tag, the names of the elements that it ends. */
const tableOf = /* @__PURE__ */ memoized(({ optionalEnds = [] }: Layout): ReadonlyMap<MarkValue, Names> => {
  const table = new Map<MarkValue, Set<MarkValue>>()
  for (const { name, before = [] } of optionalEnds) {
    for (const start of before) for (const ended of name) cached(table, start, () => new Set()).add(ended)
  }
  return table
})

function layoutOfTag(info: MarkInfo): Layout | undefined {
  return info.role === "open" && info.type.tag ? info.module.layout : undefined
}

/** Whether a block is complete without a closer. */
export function hasOptionalEnd({ info, value }: Mark): boolean {
  return !!layoutOfTag(info)?.optionalEnds?.some(({ name }) => name.includes(value as string))
}

/** The names of the elements that a mark ends, for as long as one of them is the innermost block. */
export function namesEndedBy(info: MarkInfo, value: MarkValue): Names | undefined {
  const { layout } = info.module
  if (!layout?.optionalEnds) return undefined
  return isEnder(info) || layoutOfTag(info) ? tableOf(layout).get(value) : undefined
}

export function isAmong(block: Mark | undefined, key: number, names: Names): boolean {
  return block?.info.role === "open" && block.info.key === key && names.has(block.value)
}

/**
 * A mark that ends what a start tag ends, and opens nothing. It stands for the tag in a summary, where the element
 * itself may cancel out: the summary of `<li>a</li>` still has to end an `<li>` before it.
 */
export const enderOf = /* @__PURE__ */ memoized((info: MarkInfo): MarkInfo => {
  return { ...info, role: "close", type: ENDER }
})

const ENDER = { role: "close" } as const

export function isEnder(info: MarkInfo): boolean {
  return info.type === ENDER
}
