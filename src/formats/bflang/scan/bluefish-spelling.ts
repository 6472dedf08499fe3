// `spell_decode_entities`: Bluefish checks `caf&eacute;` as "café". A browser's checker reads the text as it stands,
// and would flag "caf" and "eacute". So such a word is not checked at all, and nor is any other entity.
import type { Span } from "../../../module/span.js"

const entity = /&(?:#(\d{1,7})|#x([\da-f]{1,6})|([a-z][a-z\d]{1,30}));/gi
/** HTML's names for Latin letters: a letter and its accent, a ligature, or a letter of its own. */
const letterName =
  /^(?:[a-z](?:acute|grave|circ|uml|tilde|ring|cedil|slash|caron|breve|macr|ogon|strok|dblac|dot)|[a-z]{2}lig|eth|thorn|eng|imath)$/i
/** The apostrophes and the soft hyphen, which are part of a word only between two letters. */
const joinerName = /^(?:apos|rsquo|shy)$/
const joiner = /['\u2019\u00ad]/
const letter = /[\p{L}\p{M}]/u

/** The entities of a text, each with the rest of its word if it stands for a part of one. They come in order. */
export function encodedWordsIn(text: string): Span[] {
  const isLetterAt = (pos: number): boolean => letter.test(text[pos] ?? "")
  const spans: Span[] = []
  for (const match of text.matchAll(entity)) {
    const previousEnd = spans.at(-1)?.to ?? 0
    let from = match.index
    let to = from + match[0].length
    const role = roleOf(match)
    if (role === "letter" || (role === "joiner" && isLetterAt(from - 1) && isLetterAt(to))) {
      while (from > previousEnd && isLetterAt(from - 1)) from--
      while (isLetterAt(to)) to++
    }
    spans.push({ from, to })
  }
  return spans
}

function roleOf([, decimal, hex, name]: RegExpMatchArray): "letter" | "joiner" | "other" {
  if (name) return letterName.test(name) ? "letter" : joinerName.test(name) ? "joiner" : "other"
  const code = decimal ? Number(decimal) : parseInt(hex, 16)
  const char = code <= 0x10ffff ? String.fromCodePoint(code) : ""
  return letter.test(char) ? "letter" : joiner.test(char) ? "joiner" : "other"
}
