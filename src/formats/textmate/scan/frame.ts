import type { Interior } from "./interior.js"
import { sameScopes, type ScopeStack } from "./scope-stack.js"

/** A rule that is open, on top of the rules around it. The bottom frame has the grammar's top patterns. */
export class Frame<Look = unknown> {
  readonly depth: number
  /** The nearest frame of a while rule below this one. */
  readonly outerWhile: Frame<Look> | undefined

  constructor(
    readonly outer: Frame<Look> | undefined,
    readonly interior: Interior,
    /** The scopes of the rule's `begin` and `end`. */
    readonly nameScopes: ScopeStack<Look>,
    /** The scopes of the text between them. */
    readonly contentScopes: ScopeStack<Look>,
    /** Its `begin` took a line break, so `\G` holds at the start of each line while it is on top. */
    readonly tookLineBreak: boolean,
    /** The number of the line that pushed it. The two offsets below hold only on that line. */
    readonly lineNumber: number,
    /** Where the search that found its `begin` started. */
    readonly searchStart: number,
    /** Where `\G` held before its `begin`, or -1. */
    readonly outerAnchor: number,
  ) {
    this.depth = outer ? outer.depth + 1 : 1
    this.outerWhile = outer?.interior.whileList ? outer : outer?.outerWhile
  }

  withContentScopes(scopes: ScopeStack<Look>): Frame<Look> {
    if (scopes === this.contentScopes) return this
    const { outer, interior, nameScopes, tookLineBreak, lineNumber, searchStart, outerAnchor } = this
    return new Frame(outer, interior, nameScopes, scopes, tookLineBreak, lineNumber, searchStart, outerAnchor)
  }
}

/** Whether two frames scan all later lines alike. */
export function sameFrames(a: Frame | undefined, b: Frame | undefined): boolean {
  for (; a !== b; a = a.outer, b = b.outer) {
    if (!a || !b || a.depth !== b.depth || a.tookLineBreak !== b.tookLineBreak) return false
    if (!a.interior.equals(b.interior)) return false
    if (!sameScopes(a.contentScopes, b.contentScopes) || !sameScopes(a.nameScopes, b.nameScopes)) return false
  }
  return true
}
