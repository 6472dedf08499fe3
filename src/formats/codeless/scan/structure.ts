import type { MarkType } from "../../../module/marks.js"
import { LOOK_BEHIND, type Scan } from "../../../module/scan.js"
import type { CodelessDefinition } from "../definition.js"
import { columnOf } from "./characters.js"
import { Ending, HeadingReader, MAX_HEADING } from "./heading.js"
import { TokenRole, type Punctuation } from "./punctuation.js"
import type { Regions } from "./regions.js"
import { Slot } from "./state.js"

/** The indexes of `structureMarks`. */
const enum Mark {
  Open,
  Close,
  /** Blocks inside a parameter list have a key of their own, so that none is taken for the body. */
  OpenInHeading,
  CloseInHeading,
  Function,
}

export const structureMarks: readonly MarkType[] = [
  { role: "open", key: "block", name: "block" },
  { role: "close", key: "block" },
  { role: "open", key: "argument", name: "block" },
  { role: "close", key: "argument" },
  { role: "entry", kind: "function", body: "next", key: "block" },
]

/** Followed by brackets and a block, these name no function, even in a module that does not list them. */
const controlWords = /^(if|else|elif|elseif|for|foreach|while|until|switch|catch|with|return)$/i

/** The part of the line before `pos`, if it is short enough to be seen. */
function lineBefore(text: string, pos: number): string | undefined {
  const before = text.slice(Math.max(0, pos - LOOK_BEHIND), pos)
  const start = before.lastIndexOf("\n") + 1
  return start > 0 || pos < LOOK_BEHIND ? before.slice(start) : undefined
}

/** Marks blocks and functions by literal tokens. The engine pairs the marks, so no depth is kept here. */
export class StructureSearch {
  private readonly heading: HeadingReader
  /** Functions have no prefix: they are a name, a parameter list and a block. */
  private readonly likeC: boolean
  private readonly hasBlocks: boolean
  /** The search goes word by word, since a word may be a token or the name of a function. */
  private readonly readsNames: boolean

  constructor(
    { structure }: CodelessDefinition,
    private readonly punctuation: Punctuation,
    regions: Regions,
    private readonly isKeyword: (text: string, from: number, to: number) => boolean,
    private readonly margin: number,
    private readonly offsets: Int32Array,
  ) {
    this.heading = new HeadingReader(punctuation, regions)
    this.hasBlocks = structure.openBlock.length > 0
    this.likeC = this.hasBlocks && !structure.prefixes.length && structure.openParameters.length > 0
    this.readsNames = this.likeC || structure.prefixes.length > 0 || punctuation.hasWords()
  }

  /** Goes through a stretch of code. A token that starts in it may end after it. */
  search(scan: Scan, from: number, to: number): void {
    const { text, end } = scan
    const { punctuation, offsets, readsNames } = this
    const { starts, names } = punctuation
    let pos = Math.max(from, offsets[Slot.Structure])
    while (pos < to) {
      const code = text.charCodeAt(pos)
      const role = starts[columnOf(code)] ? punctuation.roleAt(text, pos, end) : TokenRole.None
      const wordEnd = role || !readsNames || code <= 32 ? pos : names.skip(text, pos, end)
      if (role) pos = this.passToken(scan, role, pos, pos + punctuation.found.text.length)
      else if (wordEnd === pos) pos++
      else {
        if (wordEnd === offsets[Slot.NameEnd]) scan.mark(Mark.Function, pos, wordEnd)
        else if (this.likeC && pos >= offsets[Slot.Body]) this.readAfterName(scan, pos, wordEnd)
        pos = wordEnd
      }
    }
    offsets[Slot.Structure] = pos
    scan.read(Math.min(end + 1, pos + this.margin))
  }

  private passToken(scan: Scan, role: TokenRole, from: number, to: number): number {
    const inHeading = from < this.offsets[Slot.Body]
    if (role === TokenRole.OpenBlock) scan.mark(inHeading ? Mark.OpenInHeading : Mark.Open, from, to)
    else if (role === TokenRole.CloseBlock) scan.mark(inHeading ? Mark.CloseInHeading : Mark.Close, from, to)
    else if (role === TokenRole.Prefix && !inHeading) {
      this.readAfterPrefix(scan, from, to)
      this.heading.finish(scan, this.margin)
    }
    return to
  }

  /** Reads the heading after a prefix such as `fn`, which lies from `from` to `to`. */
  private readAfterPrefix(scan: Scan, from: number, to: number) {
    const { text, end } = scan
    const { heading, punctuation } = this
    const { wordLike } = punctuation.found
    const name = heading.nextCode(scan, to)
    const nameEnd = punctuation.names.skip(text, name, Math.min(end, name + MAX_HEADING))
    scan.read(Math.min(end + 1, nameEnd + this.margin))
    if (nameEnd === name || punctuation.roleAt(text, name, end)) return
    // In `end function` the prefix does not introduce the word on the next line.
    if (text.slice(to, name).includes("\n") && lineBefore(text, from)?.trim() !== "") return
    const ending = heading.read(scan, nameEnd, true)
    if (ending === Ending.Body) {
      this.offsets[Slot.NameEnd] = nameEnd
      this.offsets[Slot.Body] = heading.at
    } else if (ending === Ending.Terminator && this.hasBlocks)
      this.note(scan, "prototype", from, name, nameEnd)
    else if (wordLike || !this.hasBlocks) this.note(scan, "function", from, name, nameEnd)
  }

  /** Reads what follows a name, to see whether that is the heading of a function as C writes it. */
  private readAfterName(scan: Scan, name: number, nameEnd: number) {
    const { text } = scan
    const ending = this.heading.read(scan, nameEnd, false)
    this.heading.finish(scan, this.margin)
    if (
      ending === Ending.Nothing ||
      this.isKeyword(text, name, nameEnd) ||
      controlWords.test(text.slice(name, nameEnd))
    )
      return
    if (ending === Ending.Body) {
      scan.mark(Mark.Function, name, nameEnd)
      this.offsets[Slot.Body] = this.heading.at
    } else if (/^\w[\w\s*&:<>,]*$/.test(lineBefore(text, name) ?? "")) {
      // Only a type before it, on an unindented line, tells a prototype from a call.
      this.note(scan, "prototype", name, name, nameEnd)
    }
  }

  private note(scan: Scan, kind: string, from: number, name: number, nameEnd: number) {
    const selection = { from: name, to: nameEnd }
    const text = scan.text.slice(name, Math.min(nameEnd, name + MAX_HEADING))
    scan.note({ role: "entry", kind, name: text, from, to: this.heading.at, selection })
  }
}
