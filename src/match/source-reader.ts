/** A position in the source of a pattern, for the parsers of all engines. */
export class SourceReader {
  pos = 0

  constructor(readonly source: string) {}

  get done(): boolean {
    return this.pos >= this.source.length
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.pos)
  }

  /** Moves past this text, if it comes next. */
  eat(text: string): boolean {
    const found = this.sees(text)
    if (found) this.pos += text.length
    return found
  }

  /** Moves past a match of a sticky expression. */
  take(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.pos
    const match = expression.exec(this.source)
    if (match) this.pos += match[0].length
    return match
  }

  /** Moves past one code point. */
  next(): number {
    const code = this.source.codePointAt(this.pos)!
    this.pos += code > 0xffff ? 2 : 1
    return code
  }

  /** Moves past `*`, `+`, `?` or a count in braces. Any other brace is a plain character. */
  quantifier(): { min: number; max: number } | undefined {
    const match = this.take(/[*+?]|\{(\d+)(,(\d*))?\}/y)
    if (!match) return undefined
    const [sign, min, comma, max] = match
    if (min === undefined) return { min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity }
    return { min: Number(min), max: comma ? (max ? Number(max) : Infinity) : Number(min) }
  }
}
