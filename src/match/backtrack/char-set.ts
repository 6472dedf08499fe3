const UNKNOWN = 0
const OUTSIDE = 1
const INSIDE = 2

/** A set of characters, given by a test. */
export interface Membership {
  readonly has: (code: number) => boolean
  /** False when it is certain that all members are ASCII. */
  readonly wide: boolean
}

/**
 * A set of characters, which remembers its answers. Most are given as the source of a `RegExp` for one character,
 * such as `[\p{L}_]`. Such a `RegExp` cannot run away, and brings Unicode's properties and case folding with it.
 */
export class CharSet {
  /** 1 for each ASCII member. */
  readonly ascii = new Uint8Array(128)
  /** False when it is certain that all members are ASCII. */
  readonly wide: boolean
  /** Its only member, if it was made of one. */
  readonly only: number | undefined
  /** It holds every character. */
  readonly all: boolean
  private readonly test: (code: number) => boolean
  private readonly pages: Uint8Array[] = []

  /** `members` is one character code, an expression for one character, or a test. */
  constructor(members: number | string | Membership, flags = "u") {
    this.all = members === "[^]"
    if (typeof members === "number") {
      this.only = members
      this.test = code => code === members
      this.wide = members > 127
    } else if (typeof members === "object") {
      this.test = members.has
      this.wide = members.wide
    } else {
      const expression = new RegExp(`^(?:${members})$`, flags)
      this.test = code => expression.test(String.fromCodePoint(code))
      this.wide = true
    }
    for (let code = 0; code < 128; code++) if (this.test(code)) this.ascii[code] = 1
  }

  has(code: number): boolean {
    if (code < 128) return this.ascii[code] === 1
    if (!this.wide) return false
    const page = (this.pages[code >> 8] ??= new Uint8Array(256))
    if (page[code & 255] === UNKNOWN) page[code & 255] = this.test(code) ? INSIDE : OUTSIDE
    return page[code & 255] === INSIDE
  }
}

/** A character as `RegExp` source, inside or outside a class. */
export function escapeCode(code: number, unicode = true): string {
  return unicode ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, "0")}`
}

const MAX_SETS = 1000

/** Makes each set of one pattern once. */
export class CharSets {
  private readonly made = new Map<string, CharSet>()

  constructor(
    private readonly unicode: boolean,
    private readonly fail: (message: string) => never,
  ) {}

  /** See `CharSet`'s constructor. */
  get(members: number | string, ignoreCase = false): CharSet {
    if (typeof members === "number") {
      const caseless = members < 128 && !/[a-z]/i.test(String.fromCharCode(members))
      if (ignoreCase && !caseless) members = escapeCode(members, this.unicode)
    }
    const flags = (ignoreCase ? "i" : "") + (this.unicode ? "u" : "")
    const key = typeof members === "number" ? String(members) : `${flags}/${members}`
    let set = this.made.get(key)
    if (!set && this.made.size >= MAX_SETS)
      this.fail(`There are over ${MAX_SETS} different characters and classes`)
    if (!set) this.made.set(key, (set = new CharSet(members, flags)))
    return set
  }
}

/** The code point at `pos`. Half of a pair that `end` cuts stands for itself. */
export function codePointAt(text: string, pos: number, end: number): number {
  return pos + 1 < end ? text.codePointAt(pos)! : text.charCodeAt(pos)
}

/** The code point that ends at `pos`. */
export function codePointBefore(text: string, pos: number, start: number): number {
  const last = text.charCodeAt(pos - 1)
  if (last < 0xdc00 || pos - 2 < start) return last
  const pair = text.codePointAt(pos - 2)!
  return pair > 0xffff ? pair : last
}
