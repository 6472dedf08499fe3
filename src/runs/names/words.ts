// What a word is, for the index and for the features that ask it.
import type { Text } from "@codemirror/state"
import type { Span } from "../../module/span.js"
import { cached } from "../../util/cache.js"
import { escapePattern } from "../../util/escape-pattern.js"

/** Longer words are neither completed nor looked up. */
export const MAX_WORD = 100

interface WordPatterns {
  /** Matches the word characters that a text starts with. */
  readonly start: RegExp
  /** Captures the word characters before `lastIndex`. */
  readonly end: RegExp
  /** Finds the whole words that are worth completing. */
  readonly words: RegExp
}

const patterns = /* @__PURE__ */ new Map<string, WordPatterns>()

/** The patterns for words that may hold `wordChars` beside letters, digits and `_`. */
export function wordPatterns(wordChars = ""): WordPatterns {
  return cached(patterns, wordChars, () => {
    const part = `[\\p{L}\\p{M}\\p{N}_${escapePattern(wordChars)}]`
    return {
      start: RegExp(`^${part}*`, "u"),
      end: RegExp(`(?<=(${part}*))`, "uy"),
      words: RegExp(`(?<!${part})(?!\\d)${part}{2,${MAX_WORD}}(?!${part})`, "gu"),
    }
  })
}

/** Whether a text has only word characters. */
export function isWord(text: string, wordChars?: string): boolean {
  return wordPatterns(wordChars).start.exec(text)![0].length === text.length
}

/** The word that touches a position. It is empty if there is none. */
export function wordAt(doc: Text, pos: number, wordChars?: string): Span {
  const { start, end } = wordPatterns(wordChars)
  const before = doc.sliceString(Math.max(0, pos - MAX_WORD), pos)
  end.lastIndex = before.length
  return {
    from: pos - end.exec(before)![1].length,
    to: pos + start.exec(doc.sliceString(pos, pos + MAX_WORD))![0].length,
  }
}

/** The punctuation that a name starts with: `$` for `$total`, `</` for `</div>`. */
export function sigilOf(text: string): string {
  // Most names start with an ASCII letter, and completion asks about hundreds of them.
  const lower = text.charCodeAt(0) | 0x20
  if (lower >= 0x61 && lower <= 0x7a) return ""
  return /^[^\p{L}\p{M}\p{N}_]*/u.exec(text)![0]
}

/** A name without its sigil, in lower case. A typed prefix is compared to this. */
export function bareForm(text: string): string {
  return text.slice(sigilOf(text).length).toLowerCase()
}

/** The stretches of letters, digits and `_` in a text, in lower case. */
export function simpleWordsOf(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []
}
