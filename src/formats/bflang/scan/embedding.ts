import { type Matcher, MAX_TOKEN } from "../../../match/matcher.js"
import { isMatch } from "../../../match/table.js"
import type { LanguageContext } from "../../../module/context.js"
import type { LanguageModule } from "../../../module/module.js"
import type { Scan } from "../../../module/scan.js"
import { type FindLanguage, InnerLanguages } from "../../common/inner-languages.js"
import { stateAfter } from "./stand-in.js"
import type { Frame, LiveState } from "./state.js"

/** What an embedding needs from the scan loop of the outer language. */
export interface OuterScanner {
  readonly scan: Scan
  readonly state: LiveState
  readonly matcher: Matcher
  /** Scans some text with the current context's rules, and returns how far it got. */
  scanOwnRules(pos: number, limit: number): number
  /** Scans one token with the current context's rules, and returns where scanning goes on. */
  scanOneToken(pos: number): number
  /** Finds the token at `pos` without acting on it, and returns how it ends; see `Table`. */
  matchAt(pos: number): number
}

/** Hands the text of a context to another language. A compiled language imports this only if it embeds one. */
export class Embedding {
  private readonly languages: InnerLanguages

  constructor(find: FindLanguage | undefined) {
    this.languages = new InnerLanguages(find)
  }

  /**
   * Gives the inner language the text up to the next match of a rule, and then takes that match. That text also stops
   * at `nextLine`, where containers take their prefixes.
   */
  scan(outer: OuterScanner, nextLine = Infinity): number {
    const { scan, state } = outer
    const { frame } = state
    const module = this.moduleIn(frame, scan)
    if (!module) return outer.scanOwnRules(scan.pos, Math.min(scan.limit, nextLine))

    const start = scan.pos
    const inner = scan.embed(module, innerStateIn(frame, module), (from, to) => {
      const found = findMatch(outer, from, Math.min(to, nextLine))
      return found < 0 && nextLine < to ? nextLine : found
    })
    if (scan.pos > start) state.frame = frame.withInner({ module, state: inner.state })
    return inner.ended && scan.pos < Math.min(scan.limit, nextLine) ? outer.scanOneToken(scan.pos) : scan.pos
  }

  /** Lets the language that the current context embeds read a text that is not in the document. */
  readStandIn(text: string, { scan, state }: Pick<OuterScanner, "scan" | "state">): void {
    const { frame } = state
    const module = this.moduleIn(frame, scan)
    if (module)
      state.frame = frame.withInner({
        module,
        state: stateAfter(module, innerStateIn(frame, module), text, scan),
      })
  }

  /** What the inner language says holds in a frame, if it has one. `stack` names the contexts around it. */
  contextOf(frame: Frame, stack: readonly string[]): LanguageContext | undefined {
    const name = languageNameIn(frame)
    const module = frame.inner?.module ?? (name ? this.languages.load(name).module : undefined)
    if (!module) return undefined
    const context = module.contextOf?.(innerStateIn(frame, module)) ?? { language: module }
    return { ...context, stack: [...stack, ...(context.stack ?? [])] }
  }

  private moduleIn(frame: Frame, scan: Scan): LanguageModule | undefined {
    const name = languageNameIn(frame)
    return frame.inner?.module ?? (name ? this.languages.get(name, scan) : undefined)
  }
}

/**
 * The name of the language that a frame embeds. With `embed="*"` the document gives it, as a fence in Markdown does.
 */
function languageNameIn({ context: { embed }, name }: Frame): string | undefined {
  return embed === "*" ? name.toLowerCase() : embed
}

function innerStateIn({ inner }: Frame, module: LanguageModule): unknown {
  return inner ? inner.state : module.startState
}

/** The first place from `from` to `to` where a rule of the outer context matches, or -1. */
function findMatch(outer: OuterScanner, from: number, to: number): number {
  const { matcher, scan, state } = outer
  for (let pos = from; pos < to; pos += matcher.sizeAt(pos)) {
    if (state.queue) {
      // Contexts wait for the next line, so the inner text ends with this one.
      if (scan.text[pos] === "\n") return pos
    } else {
      pos = skipUnmatched(outer, pos, to)
      if (pos >= to) break
    }
    if (isMatch(outer.matchAt(pos))) return pos
  }
  return -1
}

/** Passes quickly over text that no rule matches, and returns the start of the first token that might. */
function skipUnmatched({ matcher, scan, state }: OuterScanner, from: number, to: number): number {
  // In a context that embeds, no match is an event, so the joined table stops at each.
  const { context } = state.frame
  const joined = context.joined(false).table
  const stop = Math.min(to, from + MAX_TOKEN)
  const reached = joined.read(scan, from, stop, state.flag, matcher.columnBefore(context.table, from))
  return joined.inToken ? from + joined.end(joined.count - 1) : reached
}
