export type PatternFault =
  | "stray"
  | "open"
  | "deep"
  | "count"
  | "lazy"
  | "repeat"
  | "name"
  | "behind"
  | "ahead"
  | "range"
  | "escape"
  | "size"

/** A pattern cannot be read, or is too big. `explain` puts it in words. */
export class PatternError extends Error {
  constructor(
    readonly fault: PatternFault,
    readonly detail = "",
    readonly pos?: number,
  ) {
    super(fault)
  }
}

/** How deep groups and sub-patterns can nest. */
export const MAX_NESTING = 100

const explanations: Record<PatternFault, (detail: string) => string> = {
  stray: () => "This ) closes nothing. Write \\) for the character",
  open: bracket => `A ${bracket} is not closed. Write \\${bracket} for the character`,
  deep: () => `Groups nest over ${MAX_NESTING} deep, or a sub-pattern uses itself`,
  count: () => "The counts are in the wrong order",
  lazy: () => "No repeat is lazy: the longest match wins. Use a set or a context",
  repeat: sign => `This ${sign} has nothing to repeat. Write \\${sign} for the character`,
  name: name => `No <define> is named "${name}"`,
  behind: () => "A look-behind holds one character or set. Use a flag for more",
  ahead: () => "A look-ahead of more than one character must end the pattern, outside any other look-ahead",
  range: () => "This is not a range. Write \\- for the character",
  escape: text => (text ? `\\${text} means nothing here` : "A \\ ends the pattern"),
  size: () => "The patterns are too big. Use smaller counts",
}

/** What is wrong with a pattern, and what to do. */
export function explain({ fault, detail, pos }: PatternError): string {
  return explanations[fault](detail) + (pos === undefined ? "." : ` (at character ${pos + 1}).`)
}
