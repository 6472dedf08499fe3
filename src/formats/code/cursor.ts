import { LOOK_BEHIND, type Scan } from "../../module/scan.js"

/** Reads a text and cannot change it. Offsets count UTF-16 code units, and lines end in `"\n"`. */
export interface TextCursor {
  /** Where the cursor is. It may be set. */
  pos: number
  readonly atEnd: boolean
  readonly atLineStart: boolean
  /** The character at this distance from the cursor, or `""` outside the text. */
  peek(offset?: number): string
  /** Moves past one character and gives it. */
  next(): string
  /** Moves past this string, if it comes next. */
  eat(string: string): boolean
  /** Moves past a match that starts at the cursor, if there is one. The pattern sees the current line. */
  match(pattern: RegExp): RegExpExecArray | null
  /** Moves to the next occurrence, on any line, and tells whether there is one. If not, it moves to the end. */
  skipTo(target: string | RegExp): boolean
  /** Moves to the end of the line, before its line break, and gives the text that it passed. */
  restOfLine(): string
  /** Where the line around an offset starts. @param pos The cursor's, by default. */
  lineStart(pos?: number): number
  slice(from: number, to: number): string
}

interface Line {
  readonly from: number
  readonly text: string
}

/** What a cursor reads from. */
interface Source {
  readonly length: number
  lineAt(pos: number): Line
  sliceString(from: number, to: number): string
}

/** A loop that asks this often whether it is at the end, and gets no further, never will. */
const MAX_STALLS = 100_000

/** How many copies of patterns are kept. */
const MAX_FORMS = 1000

/** Copies of patterns with one more flag. They are found by source, as a literal is a new object each time. */
class Forms {
  private readonly bySource = new Map<string, { flags: string; form: RegExp }>()

  constructor(private readonly flag: string) {}

  of({ source, flags }: RegExp): RegExp {
    const known = this.bySource.get(source)
    if (known?.flags === flags) return known.form
    if (this.bySource.size >= MAX_FORMS) this.bySource.clear()
    const form = new RegExp(source, flags.replace(/[gy]/g, "") + this.flag)
    this.bySource.set(source, { flags, form })
    return form
  }
}

const stickyForms = /* @__PURE__ */ new Forms("y")
const globalForms = /* @__PURE__ */ new Forms("g")

/** A cursor that holds one line at a time, and keeps track of how far it has read. */
export class Cursor implements TextCursor {
  readonly length: number
  /** The end of the furthest line that was looked at, with its line break. */
  readTo = 0
  // The line that is loaded, and its range without its line break.
  private line = ""
  private from = 0
  private to = -1
  private stalledAt = -1
  private stalls = 0

  constructor(
    private readonly source: Source,
    public pos: number,
  ) {
    this.length = source.length
  }

  /** A cursor on the text of a scan, which starts a little before `scan.pos`. */
  static onScan({ text, end, pos }: Scan): Cursor {
    return Cursor.onString(text.slice(0, end), pos)
  }

  static onString(text: string, pos = 0): Cursor {
    const end = text.length
    const floor = Math.max(0, pos - LOOK_BEHIND)
    const lineAt = (at: number): Line => {
      const from = floor + text.slice(floor, Math.max(floor, at)).lastIndexOf("\n") + 1
      const to = text.indexOf("\n", at)
      return { from, text: text.slice(from, to < 0 ? end : to) }
    }
    return new Cursor({ length: end, lineAt, sliceString: (from, to) => text.slice(from, to) }, pos)
  }

  get atEnd(): boolean {
    if (this.pos !== this.stalledAt) {
      this.stalledAt = this.pos
      this.stalls = 0
    } else if (++this.stalls > MAX_STALLS) throw new RangeError("it does not advance")
    return !this.peek()
  }

  get atLineStart(): boolean {
    return this.column() === 0
  }

  peek(offset = 0): string {
    const pos = this.pos + offset
    if (pos < 0) return ""
    this.load(pos)
    if (pos < this.to) return this.line.charAt(pos - this.from)
    return pos < this.length ? "\n" : ""
  }

  next(): string {
    const character = this.peek()
    this.pos += character.length
    return character
  }

  eat(string: string): boolean {
    for (let i = 0; i < string.length; i++) if (this.peek(i) !== string[i]) return false
    this.pos += string.length
    return true
  }

  match(pattern: RegExp): RegExpExecArray | null {
    const found = this.exec(pattern.sticky ? pattern : stickyForms.of(pattern))
    if (found) this.pos += found[0].length
    return found
  }

  skipTo(target: string | RegExp): boolean {
    const search = typeof target === "string" ? target : globalForms.of(target)
    for (;;) {
      const index = typeof search === "string" ? this.indexInLine(search) : (this.exec(search)?.index ?? -1)
      if (index >= 0) {
        this.pos = this.from + index
        return true
      }
      if (this.to === this.length) {
        this.pos = this.length
        return false
      }
      this.pos = this.to + 1
    }
  }

  restOfLine(): string {
    const column = this.column()
    this.pos = this.to
    return this.line.slice(column)
  }

  lineStart(pos = this.pos): number {
    this.load(pos)
    return this.from
  }

  /** Where the line around an offset ends, before its line break. */
  lineEnd(pos: number): number {
    this.load(pos)
    return this.to
  }

  slice(from: number, to: number): string {
    if (from >= this.from && to <= this.to) return this.line.slice(from - this.from, to - this.from)
    this.readTo = Math.max(this.readTo, Math.min(to, this.length + 1))
    return this.source.sliceString(Math.max(0, from), Math.min(to, this.length))
  }

  /** An offset from a module, made a whole number that lies in the text. */
  clip(pos: number): number {
    return Math.max(0, Math.min(Math.floor(pos) || 0, this.length))
  }

  /** The column at or after the cursor where a string starts, or -1. The string may go on over later lines. */
  private indexInLine(target: string): number {
    const column = this.column()
    const breakAt = target.indexOf("\n")
    if (breakAt < 0) return this.line.indexOf(target, column)
    // The string's first line break can only be this line's.
    const index = this.line.length - breakAt
    const from = this.from + index
    return index >= column && this.slice(from, from + target.length) === target ? index : -1
  }

  private exec(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.column()
    return pattern.exec(this.line)
  }

  private column(): number {
    this.load(this.pos)
    return this.pos - this.from
  }

  private load(pos: number): void {
    if (pos >= this.from && pos <= this.to) return
    const { from, text } = this.source.lineAt(Math.max(0, Math.min(pos, this.length)))
    this.line = text
    this.from = from
    this.to = from + text.length
    if (this.to >= this.readTo) this.readTo = this.to + 1
  }
}
