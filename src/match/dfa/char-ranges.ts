/**
 * A set of characters whose members can be listed, which building an alphabet needs. Beyond ASCII it is kept as ranges
 * and Unicode categories, so the package holds no Unicode data. `[aé\p{Lu}]` has the bits of `a` and `A` to `Z`, the
 * ranges `[0xe9, 0xe9]`, and the bit of the category `Lu`.
 */
export interface CharRanges {
  /** A bit for each ASCII code: bit `code % 32` of number `code >> 5`. */
  readonly ascii: number[]
  /** The first and last code point of each range beyond ASCII. */
  readonly ranges: number[]
  /** A bit for each of `categories` whose non-ASCII characters belong to the set. */
  categories: number
  /** Whether `ranges` and `categories` name the characters that the set does not hold. */
  inverted: boolean
}

/** The categories that patterns can tell apart. A character is in the first that fits, or else in a ninth. */
const categories = ["Lu", "Ll", "L", "M", "N", "P", "S", "Z"]
export const CATEGORY_COUNT = 9
const ALL_CATEGORIES = 0b111111111

/** What `\w` stands for: the ranges 0-9, A-Z, _ and a-z, and all letters, marks and numbers. */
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

/** The index of a character's category, which the engine's own Unicode data tells. */
export function categoryOf(codePoint: number): number {
  categoryPattern ??= new RegExp(categories.map(name => `(\\p{${name}})|`).join("") + "([^])", "u")
  const [, ...groups] = categoryPattern.exec(String.fromCodePoint(codePoint))!
  return groups.findIndex(group => group !== undefined)
}

/** The set that a `SetCode` describes. */
export function setOf(ends = "", categories = 0, inverted = 0, ranges: number[] = []): CharRanges {
  const set = { ascii: [0, 0, 0, 0], ranges, categories, inverted: false }
  for (let i = 0; i < ends.length; i += 2) addRange(set, ends.charCodeAt(i), ends.charCodeAt(i + 1))
  return inverted ? complementOf(set) : set
}

export function complementOf({ ascii, ranges, categories, inverted }: CharRanges): CharRanges {
  return { ascii: ascii.map(bits => ~bits), ranges, categories, inverted: !inverted }
}

export function addRange(set: CharRanges, first: number, last: number, ignoreCase = false): CharRanges {
  for (let code = first; code <= last && code < 128; code++) {
    addAscii(set, code)
    // The two cases of an ASCII letter differ in the bit 32.
    const lowerCase = code | 32
    if (ignoreCase && lowerCase >= 97 && lowerCase <= 122) addAscii(set, code ^ 32)
  }
  if (last >= 128) set.ranges.push(Math.max(first, 128), last)
  return set
}

function addAscii({ ascii }: CharRanges, code: number): void {
  ascii[code >> 5] |= 1 << (code % 32)
}

/** Calls `visit` with each ASCII code in a set, in ascending order. It takes no time over the other codes. */
export function eachAscii({ ascii }: CharRanges, visit: (code: number) => void): void {
  for (let word = 0; word < 4; word++) {
    for (let bits = ascii[word]; bits !== 0;) {
      const lowestBit = bits & -bits
      visit(word * 32 + 31 - Math.clz32(lowestBit))
      bits ^= lowestBit
    }
  }
}

/** Adds the class that `\name` or `\p{name}` stands for, or all but that. Returns false for an unknown name. */
export function addClass(set: CharRanges, name: string, negated: boolean): boolean {
  const found = classes.get(name)
  if (!found) return false
  const [bits, ends] = found
  const own = setOf(ends)
  for (let i = 0; i < 4; i++) set.ascii[i] |= negated ? ~own.ascii[i] : own.ascii[i]
  set.categories |= negated ? ALL_CATEGORIES ^ bits : bits
  return true
}

export function isAscii(set: CharRanges): boolean {
  return !(set.ranges.length || set.categories || set.inverted)
}

/** Whether a set holds a character. `category` counts only beyond ASCII. No set holds a negative number. */
export function contains(set: CharRanges, codePoint: number, category: number): boolean {
  if (codePoint < 128) return codePoint >= 0 && (set.ascii[codePoint >> 5] & (1 << (codePoint % 32))) !== 0
  let found = ((set.categories >> category) & 1) === 1
  for (let i = 0; i < set.ranges.length; i += 2) {
    found ||= codePoint >= set.ranges[i] && codePoint <= set.ranges[i + 1]
  }
  return found !== set.inverted
}
