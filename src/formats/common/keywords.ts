/** The characters that words are made of. */
export class WordCharacters {
  /** 1 for each ASCII word character. */
  readonly ascii: Uint8Array

  /** `has` takes a code point. By default words are ASCII letters, digits and `_`. */
  constructor(readonly has: (code: number) => boolean = code => /\w/.test(String.fromCodePoint(code))) {
    this.ascii = Uint8Array.from({ length: 128 }, (_, code) => +has(code))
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

  /** The ASCII ones that are not letters, digits or `_`, for `LanguageContext.wordChars`. */
  get punctuation(): string {
    const codes = [...this.ascii.keys()].filter(code => this.ascii[code])
    return String.fromCharCode(...codes).replace(/[\w\0- \x7f]/g, "")
  }
}

const FILTER_SIZE = 1 << 15

/** Words with a value each. Looking up a stretch of text that is no keyword rarely allocates. */
export class Keywords<Value> {
  private readonly values = new Map<string, Value>()
  /** 1 at the `slot` of each word. */
  private readonly filter = new Uint8Array(FILTER_SIZE)
  private longest = 0

  constructor(readonly ignoreCase: boolean) {}

  /** The first value that a word is given stays. Says whether the word was new. */
  add(word: string, value: Value): boolean {
    const key = this.ignoreCase ? word.toLowerCase() : word
    if (!key || this.values.has(key)) return false
    this.values.set(key, value)
    this.filter[slot(key, 0, key.length)] = 1
    this.longest = Math.max(this.longest, key.length)
    return true
  }

  /** The value of the word that `text` has from `from` to `to`. */
  get(text: string, from = 0, to = text.length): Value | undefined {
    if (to - from > this.longest || from === to) return undefined
    const index = slot(text, from, to)
    if (index !== 0 && this.filter[index] === 0) return undefined
    const word = text.slice(from, to)
    return this.values.get(this.ignoreCase ? word.toLowerCase() : word)
  }
}

/** A hash that is the same in any case. It is 0 for words that are not ASCII, whose case is not so simple. */
function slot(text: string, from: number, to: number): number {
  let hash = 0
  for (let pos = from; pos < to; pos++) {
    const code = text.charCodeAt(pos)
    if (code > 127) return 0
    hash = (Math.imul(hash, 31) + (code | 32)) | 0
  }
  return hash & (FILTER_SIZE - 1)
}

/** Whether `name` fits `pattern`, in which `*` stands for any characters. */
function fitsWildcard(pattern: string, name: string): boolean {
  const [first, ...parts] = pattern.split("*")
  const last = parts.pop()
  if (last === undefined) return name === first
  if (!name.startsWith(first)) return false
  let pos = first.length
  for (const part of parts) {
    pos = name.indexOf(part, pos)
    if (pos < 0) return false
    pos += part.length
  }
  return name.length - last.length >= pos && name.endsWith(last)
}

/** Names of run kinds, in which `*` stands for any characters. */
export interface KindLists {
  readonly allow?: readonly string[]
  readonly deny?: readonly string[]
}

/** Whether the lists allow a kind. `deny` wins, and a kind on neither list gives `undefined`. */
export function listsAllow(lists: KindLists, kind: string): boolean | undefined {
  const listed = (patterns?: readonly string[]) => patterns?.some(pattern => fitsWildcard(pattern, kind))
  return listed(lists.deny) ? false : listed(lists.allow) || undefined
}
