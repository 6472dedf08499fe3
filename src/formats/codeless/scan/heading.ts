import type { StepBudget } from "../../../match/backtrack/index.js"
import type { Scan } from "../../../module/scan.js"
import { columnOf } from "./characters.js"
import { TokenRole, type Punctuation } from "./punctuation.js"
import type { Regions } from "./regions.js"

/** How far past a function's name its body is sought. A step of a comment or string pattern counts as one. */
export const MAX_HEADING = 4000
/** How deep brackets may nest in a parameter list. */
const MAX_DEPTH = 8

const peekBudget: StepBudget = { base: MAX_HEADING, perCharacter: 0, most: MAX_HEADING }

/** What follows the heading of a function. */
export const enum Ending {
  /** Neither a body nor a terminator follows. */
  Nothing,
  Body,
  Terminator,
}

/** Looks ahead from a name, through any parameter list, for a body or a terminator. */
export class HeadingReader {
  /** After `read`: where the body starts, or where the heading ends. */
  at = 0
  private pos = 0
  private limit = 0
  /** The line breaks that `skipBlanks` last passed, not counting those that end a comment. */
  private lineBreaks = 0
  /** Blocks start with a word, as in Pascal, where a terminator and declarations come before the body. */
  private readonly declares: boolean

  constructor(
    private readonly punctuation: Punctuation,
    private readonly regions: Regions,
  ) {
    this.declares = punctuation.hasWords(TokenRole.OpenBlock)
  }

  /** The first place from `pos` that is not white space, a comment or a string. */
  nextCode(scan: Scan, pos: number): number {
    this.begin(scan, pos)
    this.skipBlanks(scan)
    return this.pos
  }

  /** What follows the name that ends at `pos`. A name without a prefix must look as that of a C function does. */
  read(scan: Scan, pos: number, prefixed: boolean): Ending {
    this.begin(scan, pos)
    this.skipBlanks(scan)
    const hasParameters = this.punctuation.roleAt(scan.text, this.pos, scan.end) === TokenRole.OpenParameters
    const isHeading = hasParameters ? this.skipParameters(scan) : prefixed
    if (!hasParameters) this.pos = pos
    this.at = isHeading ? this.pos : pos
    return isHeading ? this.findEnding(scan, prefixed) : Ending.Nothing
  }

  /** Reports how far the heading was read. `margin` is what a test for a token may look at. */
  finish(scan: Scan, margin: number): void {
    scan.read(Math.min(scan.end + 1, this.pos + margin))
  }

  private begin(scan: Scan, pos: number) {
    this.pos = pos
    this.limit = Math.min(scan.end, pos + MAX_HEADING)
  }

  /** Moves past white space, comments and strings, and says whether there is more to read. */
  private skipBlanks(scan: Scan): boolean {
    const { regions } = this
    this.lineBreaks = 0
    while (this.pos < this.limit) {
      const code = scan.text.charCodeAt(this.pos)
      let to = this.pos
      if (regions.starts[columnOf(code)]) {
        to = regions.peek(scan, this.pos, this.limit, peekBudget)
        this.limit -= regions.steps
      }
      if (to > this.pos) this.lineBreaks = 0
      else if (code > 32) return true
      else if (code === 10) this.lineBreaks++
      this.pos = Math.max(to, this.pos + 1)
    }
    return false
  }

  /** Moves past a token, a name or one character. */
  private step({ text, end }: Scan): TokenRole {
    const { punctuation, pos } = this
    const role = punctuation.roleAt(text, pos, end)
    this.pos = role
      ? pos + punctuation.found.text.length
      : Math.max(pos + 1, punctuation.names.skip(text, pos, this.limit))
    return role
  }

  /** Moves past a parameter list, and says whether it was whole. */
  private skipParameters(scan: Scan): boolean {
    let depth = 0
    let blocks = 0
    while (this.skipBlanks(scan)) {
      const role = this.step(scan)
      if (role === TokenRole.OpenParameters && ++depth > MAX_DEPTH) break
      if (role === TokenRole.CloseParameters && --depth === 0) return blocks === 0
      if (role === TokenRole.OpenBlock) blocks++
      if (role === TokenRole.CloseBlock && --blocks < 0) break
    }
    return false
  }

  private findEnding(scan: Scan, prefixed: boolean): Ending {
    let ending = Ending.Nothing
    while (this.skipBlanks(scan)) {
      const from = this.pos
      const role = this.step(scan)
      if (role === TokenRole.OpenBlock) {
        this.at = from
        return Ending.Body
      }
      if (role === TokenRole.Terminator && ending === Ending.Nothing) {
        this.at = this.pos
        ending = Ending.Terminator
      }
      if (role === TokenRole.Prefix || role === TokenRole.CloseBlock) break
      if (prefixed && this.declares) continue
      if (role === TokenRole.Terminator || this.lineBreaks > 1) break
      // Words such as `const` or `throws A, B` may follow a C function's parameters.
      const qualifies = this.punctuation.names.endsAt(scan.text, this.pos) || scan.text[from] === ","
      if (!prefixed && (!qualifies || this.lineBreaks)) break
    }
    return ending
  }
}
