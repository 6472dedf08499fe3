/** The characters that words are made of. */
export class WordCharacters {
  /** 1 for each ASCII word character. */
  readonly ascii: Uint8Array

  /** `has` takes a code point. By default words are ASCII letters, digits and `_`. */
  constructor(readonly has: (code: number) => boolean = code => /\w/.test(String.fromCodePoint(code))) {
    this.ascii = Uint8Array.from({ length: 128 }, (_, code) => (has(code) ? 1 : 0))
  }

  /** The end of the word characters from `pos`, which is `pos` when there are none. */
  skip(text: string, pos: number, end: number): number {
    while (pos < end) {
      let code = text.charCodeAt(pos)
      if (code < 128) {
        if (this.ascii[code] === 0) break
      } else {
        if (pos + 1 < end) code = text.codePointAt(pos)!
        if (!this.has(code)) break
      }
      pos += code > 0xffff ? 2 : 1
    }
    return pos
  }

  /** Whether a word character ends at `pos`. */
  endsAt(text: string, pos: number): boolean {
    if (pos <= 0) return false
    const code = text.charCodeAt(pos - 1)
    if (code < 128) return this.ascii[code] === 1
    const pair = text.codePointAt(pos - 2) ?? 0
    return this.has(pair > 0xffff ? pair : code)
  }

  /** The ASCII word characters that are not letters, digits or `_`, for `LanguageContext.wordChars`. */
  get punctuation(): string {
    const codes = [...this.ascii.keys()].filter(code => this.ascii[code])
    return String.fromCharCode(...codes).replace(/[\w\0- \x7f]/g, "")
  }
}
