/**
 * A pattern that has been parsed, as plain data. A compiled language holds these, and so needs no parser; that makes
 * this a stored format. A string is literal text, and a number the index of a sub-pattern. `0x[a-f]+` is
 * `[SEQUENCE, "0x", [REPEAT, [SET, "af"], 1]]`.
 *
 * A `Code` is the same in every context. `regex.ts` turns it into a `Regex` for one context.
 */
export type Code = string | number | Operation

export type Operation =
  | readonly [op: typeof SEQUENCE, ...items: Code[]]
  | readonly [op: typeof CHOICE, ...items: Code[]]
  | readonly [op: typeof REPEAT, item: Code, min?: number, max?: number]
  | readonly [op: typeof BEHIND | typeof AHEAD, item: Code, negated?: number]
  | SetCode

/**
 * A set of characters. `ends` has the first and the last character of each ASCII range: `"09af"` for `[0-9a-f]`. The
 * rest is as in `CharRanges`, though `inverted` holds for ASCII too. `[SET]` alone is the word characters of the
 * context.
 */
export type SetCode = readonly [
  op: typeof SET,
  ends?: string,
  categories?: number,
  inverted?: number,
  ranges?: number[],
]

export const SEQUENCE = 0
export const CHOICE = 1
export const SET = 2
/** `min` is 0 and `max` endless, unless they are given. */
export const REPEAT = 3
export const BEHIND = 4
export const AHEAD = 5
