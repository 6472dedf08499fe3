// Gives each character of a line the scopes that VS Code gives it. `Look` is what the caller works out once for each
// stack of scopes, such as its colour; see `../module.ts`.
import { withRoom } from "../../../util/room.js"
import type { Matcher } from "../patterns/matcher.js"
import type { Candidate, Capture } from "../search/candidate.js"
import type { Injections, InjectionSet } from "../rules/injections.js"
import type { Library } from "../rules/library.js"
import type { Name } from "../rules/name.js"
import { Search } from "../search/search.js"
import { Frame } from "./frame.js"
import { Interiors } from "./interior.js"
import { type Describe, type ScopeStack, ScopeStacks } from "./scope-stack.js"
import { Tokens } from "./tokens.js"

/** How many rules can be open at once. Past that, a `begin` colours its match and opens nothing. */
export const MAX_OPEN_RULES = 1000
/** How deep captures that are scanned again may lie in one another. */
const MAX_RESCAN_DEPTH = 50

/** Where a scan of a line, or of a capture in it, has got to. */
interface Cursor<Look> {
  frame: Frame<Look>
  pos: number
  /** The line is cut here. */
  readonly end: number
  /** Where `\G` holds, or -1. */
  anchor: number
  /** `\A` holds at offset 0. */
  first: boolean
  /** How many captures this scan lies in. */
  readonly depth: number
}

export class Tokenizer<Look> {
  /** The tokens of the last line. */
  readonly tokens = new Tokens<Look>()
  /** The frame at the top of a document. */
  readonly rootFrame: Frame<Look>
  private readonly search: Search
  private readonly interiors: Interiors
  private readonly stacks: ScopeStacks<Look>
  /** Room for the offsets of one match at each depth of rescanning. */
  private readonly copies: Int32Array[] = []
  // The named captures that are open, innermost last. A rescan puts its own on top of those of its match.
  private readonly openScopes: ScopeStack<Look>[] = []
  private readonly openEnds: number[] = []

  constructor(
    private readonly library: Library,
    private readonly injections: Injections,
    describe: Describe<Look>,
  ) {
    this.search = new Search(library.classes.named("any"))
    this.interiors = new Interiors(library)
    this.stacks = new ScopeStacks(library.base.scopeName, describe)
    const { root } = this.stacks
    this.rootFrame = new Frame(undefined, this.interiors.of(library.base.root), root, root, false, 0, -1, -1)
  }

  /** The steps that the last line leaves for later ones to pay. See `Allowance`. */
  get debt(): number {
    return this.search.allowance.debt
  }

  /** Scans a line, which must end in `\n`, into `tokens`. Gives the frame in which the next line starts. */
  scanLine(line: string, frame: Frame<Look>, first: boolean, debt: number): Frame<Look> {
    this.search.startLine(line, debt)
    this.tokens.clear()
    const cursor = { frame, pos: 0, end: line.length, anchor: frame.tookLineBreak ? 0 : -1, first, depth: 0 }
    if (frame.outerWhile || frame.interior.whileList) this.testWhileRules(cursor)
    this.scanRest(cursor)
    if (this.search.allowance.left <= 0) {
      const { root } = this.library.base
      root.warn("and those in it take too many steps on some line. The rest of such a line is not scanned.")
    }
    return cursor.frame
  }

  /** Each open while rule must match again, outermost first. The first that does not ends, with all inside it. */
  private testWhileRules(cursor: Cursor<Look>): void {
    const frames: Frame<Look>[] = []
    for (let frame: Frame<Look> | undefined = cursor.frame; frame; frame = frame.outerWhile)
      if (frame.interior.whileList) frames.push(frame)
    for (const frame of frames.reverse()) {
      const { pos, end, anchor, first } = cursor
      const candidate = this.search.find(frame.interior.whileList!, pos, end, pos === anchor, first)
      if (!candidate) {
        cursor.frame = frame.outer!
        return
      }
      const captures = this.capturesOf(candidate, cursor)
      this.tokens.add(frame.contentScopes, captures[0])
      this.addMatch(cursor, candidate, captures, frame.contentScopes, frame)
      cursor.anchor = captures[1]
      moveTo(cursor, captures[1])
    }
  }

  private scanRest(cursor: Cursor<Look>): void {
    for (let goesOn = true; goesOn;) {
      const { frame, pos } = cursor
      const scopes = frame.contentScopes
      const candidates = this.interiors.candidatesOf(
        frame.interior,
        scopes.injections ?? this.injectionsAt(scopes),
      )
      const candidate = this.search.find(candidates, pos, cursor.end, pos === cursor.anchor, cursor.first)
      if (!candidate) break
      const captures = this.capturesOf(candidate, cursor)
      this.tokens.add(scopes, captures[0])
      if (candidate.key === "match") goesOn = this.match(cursor, candidate, captures)
      else if (candidate.key === "begin") goesOn = this.begin(cursor, candidate, captures)
      else goesOn = this.end(cursor, candidate, captures)
      moveTo(cursor, captures[1])
    }
    this.tokens.add(cursor.frame.contentScopes, cursor.end)
  }

  /** The offsets of a candidate's last match. They are copied if a rescan may match the same pattern again. */
  private capturesOf(candidate: Candidate, { depth }: Cursor<Look>): Int32Array {
    const { captures } = candidate.matcher!
    if (!candidate.rescans) return captures
    const copy = withRoom(this.copies[depth] ?? new Int32Array(0), captures.length)
    for (let i = 0; i < captures.length; i++) copy[i] = captures[i]
    return (this.copies[depth] = copy)
  }

  private injectionsAt(scopes: ScopeStack<Look>): InjectionSet {
    const { loading } = this.injections
    const injections = this.injections.at(scopes)
    if (loading) this.library.waits.add(loading)
    else scopes.injections = injections
    return injections
  }

  // A match *stalls* if it ends where its search started. Each of the next three methods has a guard against stalling
  // for ever, which is VS Code's. They then give false, and the rest of the line is not scanned.

  private match(cursor: Cursor<Look>, candidate: Candidate, captures: Int32Array): boolean {
    const { frame } = cursor
    const scopes = this.push(frame.contentScopes, candidate.rule.name, candidate.matcher!, captures)
    const own = candidate.rescans ? this.open(cursor, candidate, captures, scopes) : frame
    this.addMatch(cursor, candidate, captures, scopes, own)
    if (captures[1] > cursor.pos) return true
    cursor.frame = frame.outer ?? frame
    return false
  }

  private begin(cursor: Cursor<Look>, candidate: Candidate, captures: Int32Array): boolean {
    const { rule } = candidate
    const matcher = candidate.matcher!
    const scopes = this.push(cursor.frame.contentScopes, rule.name, matcher, captures)
    const opened = this.open(cursor, candidate, captures, scopes)
    this.addMatch(cursor, candidate, captures, scopes, opened)
    const stalls = captures[1] <= cursor.pos
    if (opened.depth > MAX_OPEN_RULES) return !stalls
    for (
      let frame = opened.outer;
      stalls && frame && this.wasPushedFrom(frame, cursor.pos);
      frame = frame.outer
    )
      if (frame.interior.rule === rule) return false
    cursor.frame = opened.withContentScopes(this.push(scopes, rule.contentName, matcher, captures))
    cursor.anchor = captures[1]
    return true
  }

  private end(cursor: Cursor<Look>, candidate: Candidate, captures: Int32Array): boolean {
    const { frame } = cursor
    const stuck = captures[1] <= cursor.pos && this.wasPushedFrom(frame, cursor.pos)
    const closing = stuck || candidate.rescans ? frame.withContentScopes(frame.nameScopes) : frame
    this.addMatch(cursor, candidate, captures, frame.nameScopes, closing)
    cursor.frame = stuck ? closing : frame.outer!
    cursor.anchor = frame.lineNumber === this.search.lineNumber ? frame.outerAnchor : -1
    return !stuck
  }

  private wasPushedFrom(frame: Frame<Look>, searchStart: number): boolean {
    return frame.lineNumber === this.search.lineNumber && frame.searchStart === searchStart
  }

  /** A frame for the rule of a match, on top of the cursor's. */
  private open(
    cursor: Cursor<Look>,
    candidate: Candidate,
    captures: Int32Array,
    scopes: ScopeStack<Look>,
  ): Frame<Look> {
    const { line, lineNumber } = this.search
    const interior = this.interiors.after(candidate.rule, line, candidate.matcher!, captures)
    const tookLineBreak = captures[1] === cursor.end
    return new Frame(
      cursor.frame,
      interior,
      scopes,
      scopes,
      tookLineBreak,
      lineNumber,
      cursor.pos,
      cursor.anchor,
    )
  }

  private push(
    scopes: ScopeStack<Look>,
    name: Name | undefined,
    matcher: Matcher,
    captures: Int32Array,
  ): ScopeStack<Look> {
    return name ? this.stacks.push(scopes, name.resolve(this.search.line, matcher, captures)) : scopes
  }

  /** Adds the tokens of a match, whose own scopes are `scopes`. A capture is scanned again on top of `frame`. */
  private addMatch(
    cursor: Cursor<Look>,
    candidate: Candidate,
    captures: Int32Array,
    scopes: ScopeStack<Look>,
    frame: Frame<Look>,
  ): void {
    const { tokens, openScopes, openEnds } = this
    const matcher = candidate.matcher!
    const base = openEnds.length
    for (const capture of candidate.captures) {
      if (capture.group > matcher.groupCount) break
      const register = matcher.registers[capture.group]
      const from = captures[register]
      const to = captures[register + 1]
      if (from < 0 || from === to) continue
      if (from > captures[1]) break
      while (openEnds.length > base && openEnds[openEnds.length - 1] <= from)
        tokens.add(openScopes.pop()!, openEnds.pop()!)
      const around = openEnds.length > base ? openScopes[openScopes.length - 1] : scopes
      tokens.add(around, from)
      if (capture.rescan) this.rescan(cursor, capture, matcher, captures, frame)
      else {
        openScopes.push(this.push(around, capture.name, matcher, captures))
        openEnds.push(to)
      }
    }
    while (openEnds.length > base) tokens.add(openScopes.pop()!, openEnds.pop()!)
    tokens.add(scopes, captures[1])
  }

  /** Scans a capture with its own patterns, as if the line ended with it. Rules that are left open are dropped. */
  private rescan(
    cursor: Cursor<Look>,
    capture: Capture,
    matcher: Matcher,
    captures: Int32Array,
    outer: Frame<Look>,
  ): void {
    const rule = capture.rescan!
    const register = matcher.registers[capture.group]
    const pos = captures[register]
    const end = captures[register + 1]
    const nameScopes = this.push(outer.contentScopes, capture.name, matcher, captures)
    const contentScopes = this.push(nameScopes, capture.contentName, matcher, captures)
    if (cursor.depth >= MAX_RESCAN_DEPTH) {
      rule.warn(`scans its capture again more than ${MAX_RESCAN_DEPTH} times over. It is stopped there.`)
      return this.tokens.add(contentScopes, end)
    }
    const { lineNumber } = this.search
    const frame = new Frame(
      outer,
      this.interiors.of(rule),
      nameScopes,
      contentScopes,
      false,
      lineNumber,
      pos,
      -1,
    )
    this.scanRest({ frame, pos, end, anchor: -1, first: cursor.first && pos === 0, depth: cursor.depth + 1 })
  }
}

function moveTo(cursor: Cursor<unknown>, pos: number): void {
  if (pos <= cursor.pos) return
  cursor.pos = pos
  cursor.first = false
}
