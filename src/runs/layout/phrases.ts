// Finds the phrases of a `Layout` in the masked text of a row.
import type { Phrases } from "../../module/layout.js"

const WORD_CHARACTER = /[\p{L}\p{N}_]/u
const BRACKETS = "()[]{}"

/** Whether two neighbouring characters belong to one token: to a word, or to a doubled sign such as `++`. */
function joined(before: string | undefined, after: string | undefined): boolean {
  if (!before || !after) return false
  if (WORD_CHARACTER.test(before)) return WORD_CHARACTER.test(after)
  return before === after && !BRACKETS.includes(before)
}

/** Takes out all spacing but what parts two tokens: `else if (a + +b)` gives `else if(a+ +b)`. */
function squeeze(text: string): string {
  return text.replace(/\s+/g, (space, at: number) =>
    joined(text[at - 1], text[at + space.length]) ? " " : "",
  )
}

/** Code to look for phrases in. Each search gives the length of the longest phrase that it found, or 0. */
export class Code {
  readonly text: string

  constructor(
    text: string,
    private readonly ignoreCase = false,
  ) {
    this.text = this.fold(squeeze(text))
  }

  starts(phrases: Phrases | undefined): number {
    return this.longest(phrases, phrase => this.hasAt(phrase, 0))
  }

  ends(phrases: Phrases | undefined): number {
    return this.longest(phrases, phrase => this.hasAt(phrase, this.text.length - phrase.length))
  }

  is(phrases: Phrases | undefined): number {
    return this.longest(phrases, phrase => phrase === this.text)
  }

  has(phrases: Phrases | undefined): number {
    return this.longest(phrases, phrase => {
      let at = this.text.indexOf(phrase)
      while (at >= 0 && !this.hasAt(phrase, at)) at = this.text.indexOf(phrase, at + 1)
      return at >= 0
    })
  }

  /** Like `starts`, but the phrase may run on into a longer word. */
  startsLoosely(phrases: Phrases | undefined): number {
    return this.longest(phrases, phrase => this.text.startsWith(phrase))
  }

  private longest(phrases: Phrases = [], found: (phrase: string) => boolean): number {
    let length = 0
    for (const phrase of phrases)
      if (phrase.length > length && found(this.fold(phrase))) length = phrase.length
    return length
  }

  private hasAt(phrase: string, from: number): boolean {
    const { text } = this
    const to = from + phrase.length
    return (
      text.startsWith(phrase, from) && !joined(text[from - 1], text[from]) && !joined(text[to - 1], text[to])
    )
  }

  private fold(text: string): string {
    return this.ignoreCase ? text.toLowerCase() : text
  }
}
