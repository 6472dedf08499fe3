/** A set of characters. Beyond ASCII it is kept as ranges and Unicode categories, so we ship no Unicode data. */
export interface CharSet {
  /** 1 for each ASCII member. */
  readonly ascii: Uint8Array
  /** The first and last code point of each range beyond ASCII. */
  readonly ranges: number[]
  /** A bit for each of `categories` whose non-ASCII characters belong to it. */
  categories: number
  /** `ranges` and `categories` name what it does not hold. */
  inverted: boolean
}

/** The categories that patterns can tell apart, each with its ASCII members. The last holds all the rest. */
const categories = [
  ["Lu", /[A-Z]/],
  ["Ll", /[a-z]/],
  ["L", /[a-z]/i],
  ["M", /[^\0-\x7f]/],
  ["N", /\d/],
  ["P", /[!-#%-*,-/:;?@[-\]_{}]/],
  ["S", /[$+<=>^`|~]/],
  ["Z", / /],
] as const
export const CATEGORY_COUNT = 9
const ALL_CATEGORIES = 511

const asciiMembers = /* @__PURE__ */ new Map<string, number[]>()
let categoryPattern: RegExp | undefined

export function categoryOf(codePoint: number): number {
  categoryPattern ??= new RegExp(categories.map(([name]) => `(\\p{${name}})|`).join("") + "([^])", "u")
  return categoryPattern.exec(String.fromCodePoint(codePoint))!.findLastIndex(Boolean) - 1
}

export function emptySet(): CharSet {
  return { ascii: new Uint8Array(128), ranges: [], categories: 0, inverted: false }
}

export function addRange(set: CharSet, first: number, last: number, ignoreCase = false): CharSet {
  for (let code = first; code <= last && code < 128; code++) {
    set.ascii[code] = 1
    if (ignoreCase && (code | 32) >= 97 && (code | 32) <= 122) set.ascii[code ^ 32] = 1
  }
  if (last >= 128) set.ranges.push(Math.max(first, 128), last)
  return set
}

/** Adds the class that `\name` or `\p{name}` stands for, or all but that. Returns false for an unknown name. */
export function addClass(set: CharSet, name: string, negated: boolean): boolean {
  const index = categories.findIndex(([category]) => category === name)
  let ascii: RegExp, bits: number
  if (name === "d") [ascii, bits] = [/\d/, 0]
  else if (name === "w") [ascii, bits] = [/\w/, 0b11111]
  else if (name === "s") [ascii, bits] = [/\s/, 0b10000000]
  else if (index >= 0) [ascii, bits] = [categories[index][1], name === "L" ? 0b111 : 1 << index]
  else return false
  const key = +negated + name
  if (!asciiMembers.has(key))
    asciiMembers.set(
      key,
      [...set.ascii.keys()].filter(code => ascii.test(String.fromCharCode(code)) !== negated),
    )
  for (const code of asciiMembers.get(key)!) set.ascii[code] = 1
  set.categories |= negated ? ALL_CATEGORIES ^ bits : bits
  return true
}

export function complement(set: CharSet): CharSet {
  return { ...set, ascii: set.ascii.map(member => member ^ 1), inverted: !set.inverted }
}

/** `category` counts only beyond ASCII. */
export function contains(set: CharSet, codePoint: number, category: number): boolean {
  if (codePoint < 128) return set.ascii[codePoint] === 1
  let found = ((set.categories >> category) & 1) === 1
  for (let i = 0; i < set.ranges.length; i += 2) {
    found ||= codePoint >= set.ranges[i] && codePoint <= set.ranges[i + 1]
  }
  return found !== set.inverted
}
