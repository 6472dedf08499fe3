// Quotes a line of a file in a message, with carets under the place.
import { decodeText } from "../formats/io/decode.js"

/** Characters that a terminal would obey, or that would reorder what it shows. */
export const controls = /[^\P{Cc}\t\n]|\p{Bidi_Control}/gu

/** Where Unicode has its signs for control characters, such as ␀ and ␛. */
const CONTROL_PICTURES = 0x2400

/** Text with a visible sign in place of each control character. It keeps its length, so columns hold. */
export function visible(text: string): string {
  return text.replace(controls, character => {
    const code = character.charCodeAt(0)
    if (code < 0x20) return String.fromCharCode(CONTROL_PICTURES + code)
    return code === 0x7f ? "␡" : "\uFFFD"
  })
}

/** The lines of a language file, as its places count them. */
export function linesOf(content: Uint8Array): string[] {
  try {
    return decodeText(content, "").text.split("\n")
  } catch {
    // The file cannot be decoded, which is the problem being reported. It has no line to quote.
    return []
  }
}

/** A long line is shown from this far before a place to this far after it. */
const REACH = 100

/** The part of a line around a column, and a line to go below it with carets under `length` characters. */
export function excerptOf(line: string, column: number, length = 1): [shown: string, pointer: string] {
  const at = column - 1
  const from = Math.max(0, at - REACH)
  const before = (from ? "…" : "") + line.slice(from, at)
  const after = line.slice(at, at + REACH)
  const carets = "^".repeat(Math.max(1, blanked(after.slice(0, length)).length))
  return [visible(before + after) + (at + REACH < line.length ? "…" : ""), blanked(before) + carets]
}

const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60]/u

/** White space that is as wide in a terminal as a text. */
function blanked(text: string): string {
  return text.replace(/[^\t]/gu, character => {
    if (/\p{M}/u.test(character)) return ""
    return wide.test(character) ? "  " : " "
  })
}
