import type { Budget } from "../../../match/backtrack/index.js"
import type { Scan } from "../../../module/scan.js"
import { columnOf } from "./characters.js"
import { Role, type Punctuation } from "./punctuation.js"
import type { Regions } from "./regions.js"

/** How far past a function's name its body is sought. A step of a comment or string pattern counts as one. */
export const MAX_HEADING = 4000
/** How deep brackets may nest in a parameter list. */
const MAX_DEPTH = 8

const peekBudget: Budget = { base: MAX_HEADING, perCharacter: 0, most: MAX_HEADING }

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
    this.declares = punctuation.hasWords(Role.OpenBlock)
  }

  /** The first place from `pos` that is not white space, a comment or a string. */
  nextCode(scan: Scan, pos: number): number {
    this.begin(scan, pos)
    this.skipBlanks(scan)
    return this.pos
  }

  /** What follows the name that ends at `pos`. Without a prefix before it, it must look as a C function does. */
  read(scan: Scan, pos: number, prefixed: boolean): Ending {
    this.begin(scan, pos)
    this.skipBlanks(scan)
    const listed = this.punctuation.roleAt(scan.text, this.pos, scan.end) === Role.OpenParameters
    const whole = listed ? this.skipParameters(scan) : prefixed
    if (!listed) this.pos = pos
    this.at = whole ? this.pos : pos
    return whole ? this.findEnding(scan, prefixed) : Ending.Nothing
  }

  /** Reports how far the heading was read. `margin` is what a test for a token may look at. */
  finish(scan: Scan, margin: number): void {
    scan.read(Math.min(scan.end + 1, this.pos + margin))
  }

  private begin(scan: Scan, pos: number) {
    this.pos = pos
    this.limit = Math.min(scan.end, pos + MAX_HEADING)
  }

  /** Says whether there is more to read. */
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
  private step({ text, end }: Scan): Role {
    const { punctuation, pos } = this
    const role = punctuation.roleAt(text, pos, end)
    this.pos = role
      ? pos + punctuation.found.text.length
      : Math.max(pos + 1, punctuation.names.skip(text, pos, this.limit))
    return role
  }

  private skipParameters(scan: Scan): boolean {
    let depth = 0
    let blocks = 0
    while (this.skipBlanks(scan)) {
      const role = this.step(scan)
      if (role === Role.OpenParameters && ++depth > MAX_DEPTH) break
      if (role === Role.CloseParameters && --depth === 0) return blocks === 0
      if (role === Role.OpenBlock) blocks++
      if (role === Role.CloseBlock && --blocks < 0) break
    }
    return false
  }

  private findEnding(scan: Scan, prefixed: boolean): Ending {
    let ending = Ending.Nothing
    while (this.skipBlanks(scan)) {
      const from = this.pos
      const role = this.step(scan)
      if (role === Role.OpenBlock) {
        this.at = from
        return Ending.Body
      }
      if (role === Role.Terminator && ending === Ending.Nothing) {
        this.at = this.pos
        ending = Ending.Terminator
      }
      if (role === Role.Prefix || role === Role.CloseBlock) break
      if (prefixed && this.declares) continue
      if (role === Role.Terminator || this.lineBreaks > 1) break
      // Words such as `const` or `throws A, B` may follow a C function's parameters.
      const qualifies = this.punctuation.names.endsAt(scan.text, this.pos) || scan.text[from] === ","
      if (!prefixed && (!qualifies || this.lineBreaks)) break
    }
    return ending
  }
}
