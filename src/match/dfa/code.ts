/**
 * A pattern that has been parsed, as plain data. A compiled language holds these, and so needs no parser.
 * A string is literal text, and a number the index of a sub-pattern.
 */
export type Code =
  | string
  | number
  | readonly [op: typeof SEQUENCE | typeof CHOICE, ...items: Code[]]
  | readonly [op: typeof REPEAT, item: Code, min?: number, max?: number]
  | readonly [op: typeof BEHIND | typeof AHEAD, item: Code, negated?: number]
  | SetCode

/**
 * `ends` has the first and the last character of each ASCII range, and the rest is as in a `CharSet`, though
 * `inverted` holds for ASCII too. Without `ends` it is the word characters of the context.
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
