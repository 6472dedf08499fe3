// The scanner of both dialects. This file finds the tokens, and `effects.ts` acts on them. `docs/scanner.md` walks
// through it with an example.
import { type Matcher, MAX_TOKEN, MEMO_STEP } from "../../../match/matcher.js"
import { isMatch, NO_MATCH, patternOfMatch, transitionOf, UNDECIDED } from "../../../match/table.js"
import type { Scan } from "../../../module/scan.js"
import type { Containers, LineScanner } from "./containers.js"
import { Effects } from "./effects.js"
import type { ReadyContext } from "./ready-context.js"
import type { GrammarRuntime } from "./runtime.js"
import { copyState, type Frame, type LiveState, type ScanState } from "./state.js"

/** How many matches in a row can consume nothing, apart from those that only leave contexts. */
const MAX_EMPTY_MATCHES = 16
const NEWLINE = 10

/** One scan. `scanFast` takes ordinary tokens by the hundred, and `scanOneToken` any single token. */
export class ScanLoop implements LineScanner {
  readonly state: LiveState
  readonly matcher: Matcher
  contentStart = -1
  private readonly effects: Effects
  private readonly containers: Containers | undefined
  // A scan never stops at a place where matches consume nothing, so the next four need not be in the state.
  /** The last place where a match consumed nothing, and how many did so there. */
  private emptyMatchAt = -1
  private emptyMatches = 0
  /** The last place where a rule of each line matched and consumed nothing, and the context of that rule. */
  private lineRuleAt = -1
  private lineRuleContext: ReadyContext | undefined = undefined

  constructor(
    private readonly runtime: GrammarRuntime,
    readonly scan: Scan,
    startState: ScanState,
  ) {
    this.state = copyState(startState)
    this.containers = runtime.Containers && new runtime.Containers(runtime, this)
    this.effects = new Effects(runtime, scan, this.state, this.containers)
    this.matcher = this.effects.matcher
  }

  /** Scans to the first token boundary at or after the scan's limit, and returns the state there. */
  run(): ScanState {
    const { scan, state } = this
    const { limit } = scan
    const { embedding } = this.runtime
    for (let pos = scan.pos; pos < limit;) {
      const embeds = embedding && state.frame.context.embed !== undefined && !state.resumeRow
      if (state.frame.contained) pos = this.containers!.scan()
      else pos = embeds ? embedding.scan(this) : this.scanOwnRules(pos, limit)
    }
    scan.read(this.matcher.readTo)
    return state
  }

  scanOwnRules(pos: number, limit: number): number {
    const { resumeRow, queue, naming } = this.state
    // A joined table knows nothing of these parts of the state.
    if (resumeRow || queue || naming || pos === this.lineRuleAt) return this.scanOneToken(pos)
    // Nor does it know which attempts have failed before, so among those it may not read far.
    const reach = pos < this.matcher.failedUntil ? MEMO_STEP : MAX_TOKEN
    return this.scanFast(pos, Math.min(limit, pos + reach))
  }

  /** Takes the tokens that the context's joined table can take, and then the one that made it stop. */
  private scanFast(start: number, stop: number): number {
    const { scan, state, effects } = this
    const { context } = state.frame
    const joined = context.joined(effects.wantsNames)
    const before = this.matcher.columnBefore(context.table, start)
    const reached = joined.table.read(scan, start, stop, state.flag, before)
    const { count, flag, finalMatch, inToken } = joined.table
    if (count) effects.addEvents(joined, start)
    state.flag = flag
    if (!inToken) effects.addPlain(reached)

    const tokenStart = scan.pos
    if (finalMatch) return this.applyToken(finalMatch, tokenStart, reached)
    return tokenStart < stop ? this.scanOneToken(tokenStart) : tokenStart
  }

  scanOneToken(pos: number): number {
    const { matcher, state, effects } = this
    const { context } = state.frame
    const outcome = state.resumeRow ? matcher.match(context.table, state.resumeRow, pos) : this.matchAt(pos)
    const { to } = matcher
    if (!matcher.resumeRow) return this.applyToken(outcome, pos, to)

    // The token is very long. This much of it is coloured now, so that the scan can stop inside it.
    state.resumeRow = matcher.resumeRow
    if (isMatch(outcome)) effects.addUnfinished(context.action(patternOfMatch(outcome)), to)
    else effects.addPlain(to)
    return to
  }

  matchAt(pos: number): number {
    const { matcher } = this
    const { flag, frame, queue } = this.state
    const { table } = frame.context
    // While contexts wait for the next line, no token may run on into it.
    const withinLine = queue !== undefined
    const before = pos === this.contentStart ? table.columns[NEWLINE] : matcher.columnBefore(table, pos)
    const start = transitionOf(table, flag * table.width, before)
    if (start !== UNDECIDED || !table.decider) return matcher.match(table, start, pos, withinLine)

    // A line starts here, and the context has rules of each line. They come first, but only once.
    const tried = pos === this.lineRuleAt && frame.context === this.lineRuleContext
    const outcome = tried
      ? NO_MATCH
      : matcher.match(table, table.decider.lineRow(flag, true), pos, withinLine)
    return isMatch(outcome)
      ? outcome
      : matcher.match(table, table.decider.lineRow(flag, false), pos, withinLine)
  }

  /** Acts on a token, given how the table says that it ends. Returns where scanning goes on. */
  private applyToken(outcome: number, from: number, to: number): number {
    const { state } = this
    const { context } = state.frame
    const next = isMatch(outcome)
      ? this.applyMatch(patternOfMatch(outcome), from, to)
      : this.applyPlain(from, to)
    state.resumeRow = 0
    if (state.queue && next > from && this.scan.text.charCodeAt(next - 1) === NEWLINE) {
      const continuesLine = isMatch(outcome) && context.rules[patternOfMatch(outcome)].continuesLine
      if (!continuesLine) this.effects.enterQueued()
    }
    return next
  }

  private applyPlain(from: number, to: number): number {
    if (to === from) return this.skipCharacter(from)
    this.effects.markNameIn(from, to)
    this.effects.addPlain(to)
    return to
  }

  private applyMatch(pattern: number, from: number, to: number): number {
    const { frame, flag } = this.state
    const action = frame.context.action(pattern)
    const next = this.effects.apply(action, from, to)
    const isStuck = next === from && !this.mayTryAgain(from, frame, flag, action.rule.eachLine)
    return isStuck ? this.skipCharacter(from) : next
  }

  /** Makes one character plain text, which is how a scan always gets on. */
  private skipCharacter(pos: number): number {
    const to = pos + this.matcher.sizeAt(pos)
    this.effects.addPlain(to)
    return to
  }

  /** After a match that consumed nothing: whether another try at this place can end differently. */
  private mayTryAgain(pos: number, frameBefore: Frame, flagBefore: number, eachLine = false): boolean {
    const { frame, flag, resumeRow } = this.state
    if (pos !== this.emptyMatchAt) this.emptyMatches = 0
    this.emptyMatchAt = pos
    if (eachLine) {
      this.lineRuleAt = pos
      // A context that is left may lie in another of its sort, which gets its own turn.
      this.lineRuleContext = frame.depth < frameBefore.depth ? undefined : frameBefore.context
    }
    // Leaving contexts cannot go on for ever. Any other change could go round in a circle, so those are counted.
    if (frame.depth < frameBefore.depth) return true
    const changed = eachLine || resumeRow > 0 || frame !== frameBefore || flag !== flagBefore
    return changed && ++this.emptyMatches <= MAX_EMPTY_MATCHES
  }
}
