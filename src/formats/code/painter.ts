import type { Scan } from "../../module/scan.js"
import { type Embedded, type InnerLanguages, scanEmbedded } from "../common/inner-languages.js"
import { type Piece, type Pieces, SKIPPED } from "./pieces.js"
import type { WordKinds } from "./word-kinds.js"

/** The other language that has the text for now. */
export interface Inner extends Embedded {
  readonly language: Piece["language"]
}

/** Hands a module's pieces to a scan: cuts the words from its code, and lets other languages scan theirs. */
export class Painter {
  constructor(
    private readonly words: WordKinds,
    private readonly languages: InnerLanguages,
  ) {}

  /**
   * Paints up to the scan's limit or the end of the pieces. An offset in the scan, plus `shift`, is one in the pieces.
   */
  paint(scan: Scan, pieces: Pieces, shift: number, inner: Inner | null): Inner | null {
    const end = Math.min(scan.end, pieces.length - shift)
    const limit = Math.min(scan.limit, end)
    while (scan.pos < limit) {
      const { piece, to } = pieces.around(scan.pos + shift)
      const stop = Math.min(to - shift, limit)
      inner = this.innerFor(piece, inner, scan)
      if (inner) inner = embed(scan, pieces, shift, inner)
      else if (piece.kind === SKIPPED) scan.skip(stop)
      else if (piece.kind === 0 && this.words.any) this.cutWords(scan, stop, pieces, shift, end)
      else scan.run(piece.kind, stop)
    }
    // The state at an inner language's first character is already that language's, and so is the context.
    return scan.pos < end ? this.innerFor(pieces.around(scan.pos + shift).piece, inner, scan) : inner
  }

  private innerFor({ language }: Piece, inner: Inner | null, scan: Scan): Inner | null {
    if (!language) return null
    if (language === inner?.language) return inner
    const module = typeof language === "string" ? this.languages.get(language, scan) : language
    return { language, module, state: module?.startState }
  }

  /** Adds the runs of code up to `stop`. The last word may go on past that, for as long as the pieces are code. */
  private cutWords(scan: Scan, stop: number, pieces: Pieces, shift: number, end: number): void {
    const { text } = scan
    const { words } = this
    let pos = scan.pos
    while (pos < stop) {
      let to = words.characters.skip(text, pos, stop)
      if (to + 1 >= stop) to = codeEnd(pieces, shift, stop, words.characters.skip(text, to, end))
      if (to <= pos) {
        pos++
        continue
      }
      const kind = words.kindOf(text, pos, to)
      if (kind) {
        scan.run(0, pos)
        scan.run(kind, to)
      }
      pos = to
    }
    scan.run(0, pos)
    scan.read(Math.min(pos + 2, scan.end + 1))
  }
}

/** Where the first piece between `from` and `to` starts that is not code, or else `to`. */
function codeEnd(pieces: Pieces, shift: number, from: number, to: number): number {
  while (from < to) {
    const next = pieces.around(from + shift)
    if (next.piece.kind !== 0 || next.piece.language) return from
    from = next.to - shift
  }
  return to
}

/** Lets the inner language scan. Neighbouring pieces of one language are one text to it. */
function embed(scan: Scan, pieces: Pieces, shift: number, inner: Inner): Inner | null {
  return scanEmbedded(scan, inner, (from, to) => {
    for (let pos = from; pos < to;) {
      if (pos + shift >= pieces.length) return pos
      const next = pieces.around(pos + shift)
      if (next.piece.language !== inner.language) return pos
      pos = next.to - shift
    }
    return -1
  })
}
