import { Matcher, type MatchTester } from "../../../match/matcher.js"
import { findPartEnds } from "../../../match/parts.js"
import type { MarkValue, Scan } from "../../../module/scan.js"
import { detach } from "../../../util/detach.js"
import { KEEP_FLAG } from "../grammar.js"
import { type Action, Capture, Kind } from "./action.js"
import type { BluefishLanguage } from "./bluefish.js"
import type { Containers } from "./containers.js"
import { canCountDown, countedDown, countsOf } from "./counts.js"
import { agreesWithDelimiter } from "./delimiters.js"
import { Events, kindOfEvent, kindOrPlain } from "./events.js"
import type { JoinedContext } from "./joined-context.js"
import { pairingName, widthOf } from "./mark-values.js"
import type { GrammarRuntime } from "./runtime.js"
import { type LiveState, MAX_DEPTH } from "./state.js"

/** Does what tokens do: adds their runs and marks to a scan, and changes the scanner's state. */
export class Effects implements MatchTester {
  readonly matcher: Matcher
  private readonly bluefish: BluefishLanguage | undefined
  private readonly text: string
  readonly wantsNames: boolean
  /** Where each part ends, of the match that `divide` was last given. */
  private readonly partEnds = [0, 0, 0, 0, 0, 0]

  constructor(
    private readonly runtime: GrammarRuntime,
    readonly scan: Scan,
    readonly state: LiveState,
    private readonly containers: Containers | undefined,
  ) {
    this.bluefish = runtime.bluefish
    this.text = scan.text
    this.wantsNames = scan.wantsNames === true
    this.matcher = new Matcher(scan.text, scan.end, this)
  }

  /** Adds the text up to `to` as text that no rule matches. */
  addPlain(to: number): void {
    this.scan.run(this.plainKind(), to)
  }

  /** In Bluefish's dialect, marks any name in a token that does not go through `apply`. */
  markNameIn(from: number, to: number): void {
    this.bluefish?.markNameIn(this, undefined, from, to)
  }

  /** Colours the first stretch of a very long token as its likely action would. The action itself waits for the end. */
  addUnfinished(action: Action, to: number): void {
    const hasKind = action.kind !== Kind.Inherited && this.conditionHolds(action)
    this.scan.run(hasKind ? action.kind : this.plainKind(), to)
  }

  /** Adds the tokens that the current context's joined table has just read from `start`. This is a hot loop. */
  addEvents({ table, actionEvents }: JoinedContext, start: number): void {
    const { scan } = this
    const names = this.bluefish?.namePatternsOf(this.state.frame.context)
    const plainKind = this.plainKind()
    for (let i = 0, { count } = table; i < count; i++) {
      const event = table.event(i)
      const to = start + table.end(i)
      let kind = kindOfEvent(event)
      if (event >= Events.FirstAction) {
        const { action, onlyMark } = actionEvents[event - Events.FirstAction]
        if (onlyMark < 0) {
          this.apply(action, scan.pos, to)
          continue
        }
        scan.mark(onlyMark, scan.pos, to)
        kind = action.kind
      }
      if (names?.mayStartWith(this.text.charCodeAt(scan.pos))) this.markNameIn(scan.pos, to)
      scan.run(kindOrPlain(kind, plainKind), to)
    }
  }

  /** Does all that a match does, and returns where scanning goes on. */
  apply(action: Action, from: number, to: number): number {
    const { state, bluefish } = this
    if (!this.conditionHolds(action)) {
      this.markNameIn(from, to)
      this.addPlain(to)
      return to
    }
    bluefish?.markNameIn(this, action.rule, from, to)
    if (action.countsDown)
      state.frame = state.frame.withDelimiter(countedDown(state.frame.delimiter, action.countsDown))
    if (action.standsFor) this.runtime.embedding?.readStandIn(action.standsFor, this)
    const outer = state.frame
    // The start of a very long token lies in an earlier scan, so its end cannot be divided into parts.
    const hasParts = action.parts.length > 0 && !state.resumeRow
    if (hasParts) this.divide(action, from, to)
    const delimiter = this.captured(action, action.delimiterFrom, from, to) ?? outer.delimiter
    const name = this.captured(action, action.nameFrom, from, to) ?? (action.leave ? outer.name : "")

    if (action.leave) {
      state.frame = outer.leave(action.leave)
      this.containers?.closeBlocks(outer, state.frame, from, action.peek ? from : to)
    }
    const bluefishKind = bluefish?.crossBlock(action, state)
    if (action.nextLine) this.enqueue(action, delimiter, name)
    else if (action.enter.length) this.enter(action.enter, delimiter, name)
    if (action.sets !== KEEP_FLAG) state.flag = action.sets
    bluefish?.applyIdentifier(this, action.rule, from, to)

    const pairValue = action.pairsByName ? pairingName(name || outer.name, action.ignoreCase) : 0
    this.addMarks(action, from, to, pairValue)
    if (action.peek) return from

    let { kind } = action
    if (kind === Kind.Inherited) {
      // In the runs dialect a quote has the kind of its string, whether it opens or closes it.
      const entered = action.enter.length > 0 && !action.nextLine
      kind = bluefishKind ?? (entered ? state.frame : outer).kind
    }
    if (hasParts) this.addParts(action, from, kind, pairValue)
    this.scan.run(kind, to)
    return to
  }

  /** Enters the contexts that waited for a new line. The one that has waited longest ends up innermost. */
  enterQueued(): void {
    for (let waiting = this.state.queue; waiting; waiting = waiting.parent)
      this.enter(waiting.rule.enter ?? [], waiting.delimiter, waiting.name)
    this.state.queue = undefined
  }

  /** Whether a match, and each of its parts, agrees with what was captured. The matcher asks this. */
  passes(pattern: number, from: number, to: number): boolean {
    const { text, partEnds } = this
    const { context, delimiter } = this.state.frame
    const action = context.action(pattern)
    if (action.countsDown && !canCountDown(delimiter, action.countsDown)) return false
    if (action.matches && !agreesWithDelimiter(action.matches, delimiter, text, from, to)) return false
    this.divide(action, from, to)
    return action.parts.every(
      ({ matches }, part) =>
        !matches || agreesWithDelimiter(matches, delimiter, text, this.partStart(part, from), partEnds[part]),
    )
  }

  private plainKind(): number {
    return this.bluefish ? this.bluefish.plainKind(this.state) : this.state.frame.kind
  }

  private conditionHolds(action: Action): boolean {
    return !this.bluefish || this.bluefish.holds(action.rule.condition, this.state)
  }

  private enter(contexts: readonly number[], delimiter: string, name: string): void {
    const { state } = this
    for (let i = 0; i < contexts.length; i++) {
      // Bluefish does not enter the context that it is in.
      if (this.bluefish && contexts[i] === state.frame.context.index) continue
      state.frame = state.frame.enter(this.runtime.context(contexts[i]), delimiter, name)
    }
  }

  private enqueue({ rule }: Action, delimiter: string, name: string): void {
    const parent = this.state.queue
    const depth = (parent?.depth ?? 0) + 1
    if (depth <= MAX_DEPTH) this.state.queue = { rule, delimiter, name, parent, depth }
  }

  private addMarks(action: Action, from: number, to: number, pairValue: MarkValue): void {
    const { levelMark, level } = action
    const marks = this.wantsNames ? action.allMarks : action.marks
    for (let i = 0; i < marks.length; i++) {
      const value = marks[i] === levelMark ? (level ?? widthOf(this.text, from, to)) : pairValue
      this.scan.mark(marks[i], from, to, value)
    }
  }

  /** Adds the runs and marks of the parts that `divide` found. `kind` is for parts that have none. */
  private addParts({ parts }: Action, matchFrom: number, kind: number, pairValue: MarkValue): void {
    let from = matchFrom
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i]
      const to = this.partEnds[i]
      if (part.allMarks.length) this.addMarks(part, from, to, pairValue)
      this.scan.run(part.kind === Kind.Inherited ? kind : part.kind, to)
      from = to
    }
  }

  private divide({ pattern, parts }: Action, from: number, to: number): void {
    if (parts.length > 1)
      findPartEnds(this.matcher, this.state.frame.context.table, pattern, from, to, this.partEnds)
    else this.partEnds[0] = to
  }

  private partStart(part: number, matchFrom: number): number {
    return part === 0 ? matchFrom : this.partEnds[part - 1]
  }

  /** The text that a match captures, from its whole or from a part; see `Capture`. */
  private captured({ parts }: Action, source: number, from: number, to: number): string | undefined {
    if (source === Capture.Nothing) return undefined
    if (source === Capture.WholeMatch) return detach(this.text.slice(from, to))
    // The end of a very long token has no parts.
    if (this.state.resumeRow) return undefined
    if (source !== Capture.Counts) return detach(this.partText(source, from))
    return countsOf(
      parts.flatMap(({ rule }, part) => (rule.capture === "count" ? this.partText(part, from) : [])),
    )
  }

  private partText(part: number, matchFrom: number): string {
    return this.text.slice(this.partStart(part, matchFrom), this.partEnds[part])
  }
}
