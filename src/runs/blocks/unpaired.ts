// Finds the brackets, tags and block words that have no partner, where that is surely a mistake.
//
// The engine pairs all marks on one stack. Here each language of a document has two of its own: one for its code, and
// one for its asides, which are the blocks that directives and comments open. Code may cross those, as in
//
//     #ifdef __cplusplus
//     extern "C" {
//     #endif
import { type Tag, tags } from "@lezer/highlight"
import { kindIs } from "../../module/kinds.js"
import type { LanguageModule } from "../../module/module.js"
import type { MarkValue } from "../../module/scan.js"
import type { Span } from "../../module/span.js"
import { cached } from "../../util/cache.js"
import type { DocumentRuns } from "../document-runs.js"
import { nameEnd } from "../layout/elements.js"
import { kindAt } from "../runs.js"
import type { MarkInfo } from "../store/vocabulary.js"
import { eachLooseMark, lacksCloser } from "./loose-marks.js"
import { BlockStack, isTag, type Opened } from "./stack.js"

export interface Unpaired extends Span {
  /** The end of a block that this is. */
  readonly end: "opener" | "closer"
}

interface Suspect extends Unpaired {
  readonly key: number
}

/** Finds what is unpaired in a document that is fully scanned, in order. It yields after each small step of work. */
export function* findUnpaired(runs: DocumentRuns, limit: number): Generator<void, Unpaired[]> {
  const pairings = new Map<LanguageModule, Pairing>()
  yield* eachLooseMark(runs, (info, from, to, value) =>
    cached(pairings, info.module, () => new Pairing(runs)).apply(info, from, to, value),
  )
  const suspects = [...pairings].flatMap(([module, pairing]) =>
    isWhole(runs, module) ? pairing.finish() : [],
  )
  const found: Unpaired[] = []
  for (const { from, to, end } of suspects.sort((a, b) => a.from - b.from)) {
    if (found.length === limit) break
    if (from < to && !startsAs(runs, from, tags.literal, tags.comment)) found.push({ from, to, end })
  }
  return found
}

/**
 * Whether the text in a language must pair up. A script in a page must. The markup in a template need not, since the
 * template chooses among its parts, and nor need a sample of code in prose.
 */
function isWhole({ module: outer }: DocumentRuns, module: LanguageModule): boolean {
  const isMarkup = (language: LanguageModule): boolean =>
    !!language.marks?.some(mark => mark.role === "open" && mark.tag)
  const isProse = !!outer.marks?.some(mark => mark.role === "open" && mark.marker)
  return module.id === outer.id || (isMarkup(outer) && !isProse)
}

function startsAs(runs: DocumentRuns, pos: number, ...parents: Tag[]): boolean {
  const kind = kindAt(runs, pos)?.kind
  return !!kind && parents.some(tag => kindIs(kind, tag))
}

/** Pairs the marks of one language. */
class Pairing {
  private readonly suspects: Suspect[] = []
  private readonly asideKeys = new Map<number, boolean>()
  private readonly asides = new BlockStack({})
  private readonly code = new BlockStack({
    opened: block => this.asideOf.set(block, this.asides.blocks.at(-1)),
    ended: block => this.ended(block),
    unmatched: (info, from, to) => this.unmatched(info, from, to),
  })
  /** The innermost aside around each opener of code. */
  private readonly asideOf = new WeakMap<Opened, Opened | undefined>()
  /** How many openers and closers of each key lie in an aside that does not hold their partner. */
  private readonly leftOver = new Map<number, Record<Unpaired["end"], number>>()

  constructor(private readonly runs: DocumentRuns) {}

  apply(info: MarkInfo, from: number, to: number, value: MarkValue): void {
    const isAside = (): boolean => startsAs(this.runs, from, tags.meta, tags.comment)
    if (info.role === "open" && info.key !== 0) cached(this.asideKeys, info.key, isAside)
    const stack = (this.asideKeys.get(info.key) ?? isAside()) ? this.asides : this.code
    stack.apply(info, from, to, value)
  }

  /**
   * Gives the mistakes. Two openers that asides leave over may be one bracket, written once for `#if` and once for
   * `#else`. Nothing tells which text is compiled, so no bracket of that sort is then blamed. The same goes for
   * closers.
   */
  finish(): Suspect[] {
    this.code.finish(this.runs.doc.length)
    return this.suspects.filter(({ key }) =>
      Object.values(this.leftOver.get(key) ?? {}).every(count => count < 2),
    )
  }

  private ended(block: Opened): void {
    if (block.info.role !== "open") return
    const { key } = block.info
    const aside = this.asideOf.get(block)
    if (lacksCloser(block)) {
      const to = isTag(block) ? Math.min(block.to, nameEnd(this.runs.doc, block)) : block.to
      this.suspects.push({ from: block.from, to, key, end: "opener" })
      if (aside) this.countLeftOver(key, "opener")
    } else if (block.closer) {
      if (aside?.endedAt !== undefined) this.countLeftOver(key, "opener")
      if ((this.asides.blocks.at(-1)?.from ?? -1) > block.from) this.countLeftOver(key, "closer")
    }
  }

  private unmatched({ key }: MarkInfo, from: number, to: number): void {
    this.suspects.push({ from, to, key, end: "closer" })
    if (this.asides.blocks.length > 0) this.countLeftOver(key, "closer")
  }

  private countLeftOver(key: number, end: Unpaired["end"]): void {
    cached(this.leftOver, key, () => ({ opener: 0, closer: 0 }))[end]++
  }
}
