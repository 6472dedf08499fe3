import { MAX_TOKEN } from "../../../match/matcher.js"
import { MATCH } from "../../../match/table.js"
import type { LanguageContext } from "../../../module/context.js"
import type { LanguageModule } from "../../../module/module.js"
import { type Embedded, sameEmbedded } from "../../common/inner-languages.js"
import type { LanguageSource } from "../grammar.js"
import type { ScanLoop } from "./loop.js"
import { Frame } from "./state.js"

/** An embedded language and where it has got to. */
export class Inner implements Embedded {
  constructor(
    readonly module: LanguageModule,
    readonly state: unknown,
  ) {}

  equals(other: Inner | undefined): boolean {
    return !!other && sameEmbedded(this, other)
  }
}

/** Hands the text of a context to another language. A compiled language imports this only if it embeds one. */
export class Embedding {
  private readonly languages: LanguageSource | undefined
  /** The languages that were found, by name. `null` is one that failed to load. */
  private readonly found = new Map<string, LanguageModule | Promise<unknown> | null>()

  constructor(languages: LanguageSource | undefined) {
    this.languages = languages
  }

  /** Gives the inner language the text up to the next match of a rule, and then takes that match. */
  scan(loop: ScanLoop): number {
    const { scan, frame } = loop
    const module = this.languageIn(frame)
    if (!module || module instanceof Promise) {
      if (module) scan.waitFor(module)
      return loop.scanOwnRules(scan.pos, scan.limit)
    }
    const from = scan.pos
    const { state, ended } = scan.embed(module, stateIn(frame, module), (from, to) =>
      findMatch(loop, from, to),
    )
    if (scan.pos > from)
      loop.frame = new Frame(
        frame.context,
        frame.parent,
        frame.delimiter,
        frame.name,
        new Inner(module, state),
      )
    return ended && scan.pos < scan.limit ? loop.scanOneToken(scan.pos) : scan.pos
  }

  /** What the inner language says holds in a frame, if there is one. `stack` names the contexts around it. */
  contextOf(frame: Frame, stack: readonly string[]): LanguageContext | undefined {
    const inner = this.languageIn(frame)
    if (!inner || inner instanceof Promise) return undefined
    const context = inner.contextOf?.(stateIn(frame, inner)) ?? { language: inner }
    return { ...context, stack: [...stack, ...(context.stack ?? [])] }
  }

  /** The language that a frame embeds, or a promise that settles once asking again is worth it. */
  private languageIn({
    context: { embed = "" },
    inner,
    name: captured,
  }: Frame): LanguageModule | Promise<unknown> | undefined {
    if (inner) return inner.module
    const known = this.found
    const name = embed === "*" ? captured.toLowerCase() : embed
    if (!known.has(name)) {
      const found = name ? this.languages?.(name) : undefined
      if (!found) return undefined
      const failed = (error: unknown): never => {
        known.set(name, null)
        throw error
      }
      known.set(
        name,
        "then" in found
          ? Promise.resolve(found).then(module => known.set(name, module ?? null), failed)
          : found,
      )
    }
    return known.get(name) ?? undefined
  }
}

function stateIn({ inner }: Frame, module: LanguageModule): unknown {
  return inner ? inner.state : module.startState
}

/** Where a rule of the current context first matches, or -1. */
function findMatch(loop: ScanLoop, pos: number, to: number): number {
  const { matcher, scan, text, queue } = loop
  const { table, joined } = loop.frame.context
  for (; pos < to; pos += matcher.sizeAt(pos)) {
    if (!queue) {
      // Here no match is an event, so the stream stops at the first token that may be one.
      const stop = Math.min(to, pos + MAX_TOKEN)
      const end = joined.read(scan, pos, stop, loop.flag, matcher.columnBefore(table, pos))
      if ((pos = joined.tableRow ? pos + joined.end(joined.count - 1) : end) >= to) break
    } else if (text[pos] === "\n") return pos
    if (loop.matchAt(pos) <= MATCH) return pos
  }
  return -1
}
