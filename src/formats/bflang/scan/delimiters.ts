import type { DelimiterTest } from "../grammar.js"

/** Compares the text from `from` to `to` with the delimiter that a raw string or a here-document captured. */
export function agreesWithDelimiter(
  test: DelimiterTest,
  delimiter: string,
  text: string,
  from: number,
  to: number,
): boolean {
  const excess = to - from - delimiter.length
  switch (test) {
    case "same":
      return excess === 0 && text.startsWith(delimiter, from)
    case "unquoted":
      return text.slice(from, to) === unquoted(delimiter)
    case "mirror":
      return excess === 0 && text.startsWith(mirror(delimiter), from)
    case "extends":
      return excess >= 0 && text.startsWith(delimiter, from)
    case "longer":
      return excess > 0
    case "not_longer":
      return excess <= 0
    case "shorter":
      return excess < 0
  }
}

/** A delimiter without its quotes and the backslashes outside them. `"E"O\F` gives `EOF`. */
function unquoted(delimiter: string): string {
  return delimiter.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3")
}

const closingBrackets: Readonly<Record<string, string | undefined>> = {
  "(": ")",
  "[": "]",
  "{": "}",
  "<": ">",
}

/** A delimiter as it is written at the other end: back to front, with each bracket closed. `#[` gives `]#`. */
function mirror(delimiter: string): string {
  return [...delimiter]
    .reverse()
    .map(char => closingBrackets[char] ?? char)
    .join("")
}
