import type { WordCharacters } from "../../common/word-characters.js"
import { columnOf } from "./characters.js"

/** Literal text that a module names, such as `/*` or `begin`. */
export class LiteralToken {
  /** The token starts with a letter or digit. */
  readonly wordLike: boolean
  /** The token must end a word, as `REM` must. */
  private readonly wholeWord: boolean
  private readonly lower: string
  private readonly upper: string

  constructor(
    readonly text: string,
    ignoreCase: boolean,
    private readonly words?: WordCharacters,
  ) {
    const cased = (other: string) => (ignoreCase && other.length === text.length ? other : text)
    this.lower = cased(text.toLowerCase())
    this.upper = cased(text.toUpperCase())
    this.wordLike = /^[\p{L}\p{N}_]/u.test(text)
    this.wholeWord = words !== undefined && /[\p{L}\p{N}_]$/u.test(text)
  }

  /** Sets `flag` in a table for the characters that the token can start with. */
  flagStart(table: Uint8Array, flag: number): void {
    for (const form of [this.lower, this.upper]) table[columnOf(form.charCodeAt(0))] |= flag
  }

  /** Whether the token stands at `pos`. Given `words`, a token that ends in a letter must end a word. */
  isAt(text: string, pos: number, end: number): boolean {
    const { lower, upper } = this
    const to = pos + lower.length
    if (to > end) return false
    for (let i = 0; i < lower.length; i++) {
      const code = text.charCodeAt(pos + i)
      if (code !== lower.charCodeAt(i) && code !== upper.charCodeAt(i)) return false
    }
    return !this.wholeWord || this.words!.skip(text, to, Math.min(end, to + 2)) === to
  }
}
