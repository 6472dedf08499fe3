/** A set of characters. Beyond ASCII it is kept as ranges and Unicode categories, so we ship no Unicode data. */
export interface CharSet {
  /** A bit for each ASCII code, in four numbers. */
  readonly ascii: number[]
  /** The first and last code point of each range beyond ASCII. */
  readonly ranges: number[]
  /** A bit for each of `categories` whose non-ASCII characters belong to it. */
  categories: number
  /** `ranges` and `categories` name what it does not hold. */
  inverted: boolean
}

/** The categories that patterns can tell apart. One more holds all the rest. */
const categories = ["Lu", "Ll", "L", "M", "N", "P", "S", "Z"]
export const CATEGORY_COUNT = 9
const ALL_CATEGORIES = 511

/** What `\w` stands for. */
export const WORD_ENDS = "09AZ__az"
export const WORD_CATEGORIES = 0b11111

/** The categories of each class, and the two ends of each range of its ASCII members. */
const classes = /* @__PURE__ */ new Map<string, [categories: number, ascii: string]>([
  ["Lu", [0b1, "AZ"]],
  ["Ll", [0b10, "az"]],
  ["L", [0b111, "AZaz"]],
  ["M", [0b1000, ""]],
  ["N", [0b10000, "09"]],
  ["P", [0b100000, "!#%*,/:;?@[]__{{}}"]],
  ["S", [0b1000000, "$$++<>^^``||~~"]],
  ["Z", [0b10000000, "  "]],
  ["d", [0, "09"]],
  ["w", [WORD_CATEGORIES, WORD_ENDS]],
  ["s", [0b10000000, "\t\r  "]],
])

let categoryPattern: RegExp | undefined

export function categoryOf(codePoint: number): number {
  categoryPattern ??= new RegExp(categories.map(name => `(\\p{${name}})|`).join("") + "([^])", "u")
  return categoryPattern.exec(String.fromCodePoint(codePoint))!.findLastIndex(Boolean) - 1
}

/** The set that a `SetCode` describes. */
export function setOf(ends = "", categories = 0, inverted = 0, ranges: number[] = []): CharSet {
  const set = { ascii: [0, 0, 0, 0], ranges, categories, inverted: !!inverted }
  for (let i = 0; i < ends.length; i += 2) addRange(set, ends.charCodeAt(i), ends.charCodeAt(i + 1))
  return inverted ? { ...set, ascii: set.ascii.map(bits => ~bits) } : set
}

export function addRange(set: CharSet, first: number, last: number, ignoreCase = false): CharSet {
  for (let code = first; code <= last && code < 128; code++) {
    set.ascii[code >> 5] |= 1 << code
    if (ignoreCase && (code | 32) >= 97 && (code | 32) <= 122) set.ascii[(code >> 5) ^ 1] |= 1 << code
  }
  if (last >= 128) set.ranges.push(Math.max(first, 128), last)
  return set
}

/** Adds the class that `\name` or `\p{name}` stands for, or all but that. Returns false for an unknown name. */
export function addClass(set: CharSet, name: string, negated: boolean): boolean {
  if (!classes.has(name)) return false
  const [bits, ends] = classes.get(name)!
  const own = setOf(ends)
  for (let i = 0; i < 4; i++) set.ascii[i] |= negated ? ~own.ascii[i] : own.ascii[i]
  set.categories |= negated ? ALL_CATEGORIES ^ bits : bits
  return true
}

export function isAscii(set: CharSet): boolean {
  return !(set.ranges.length || set.categories || set.inverted)
}

/** `category` counts only beyond ASCII. No set holds a negative number. */
export function contains(set: CharSet, codePoint: number, category: number): boolean {
  if (codePoint < 128) return codePoint >= 0 && (set.ascii[codePoint >> 5] & (1 << codePoint)) !== 0
  let found = ((set.categories >> category) & 1) === 1
  for (let i = 0; i < set.ranges.length; i += 2) {
    found ||= codePoint >= set.ranges[i] && codePoint <= set.ranges[i + 1]
  }
  return found !== set.inverted
}
