import type { LanguageModule } from "../../module/module.js"

/** The kind of text that a module left without colour. */
export const SKIPPED = -1

/** A piece is a run as the module gave it, before words are cut from it. It does not know where it lies. */
export interface Piece {
  readonly length: number
  /** An index into the module's kinds, or `SKIPPED`. */
  readonly kind: number
  /** The language that colours it instead, or that language's name. */
  readonly language: LanguageModule | string | undefined
  /** Set if the module can start again at the piece's end: what it needs to know there. */
  readonly resume: string | undefined
}

export interface PlacedPiece {
  readonly piece: Piece
  readonly index: number
  readonly from: number
  readonly to: number
}

const MAX_CHILDREN = 32

// Most pieces are short and ordinary. Sharing those makes a run cost one pointer.
const SHARED_KINDS = 32
const SHARED_LENGTH = 128
let shared: Piece[] | undefined

export function piece(length: number, kind: number, language?: Piece["language"], resume?: string): Piece {
  if (length >= SHARED_LENGTH || kind < 0 || kind >= SHARED_KINDS || language || resume !== undefined)
    return { length, kind, language, resume }
  shared ??= Array(SHARED_KINDS * SHARED_LENGTH)
  return (shared[kind * SHARED_LENGTH + length] ??= { length, kind, language, resume })
}

/** Whether two pieces colour their text alike. */
export function sameLook(a: Piece, b: Piece): boolean {
  return a.kind === b.kind && a.language === b.language
}

/** The pieces of a text, in an immutable B-tree that finds them by index and by offset. */
export class Pieces {
  /** The length of the text. */
  readonly length: number = 0
  readonly count: number = 0
  /** Some piece in it has a `resume`. */
  private readonly resumes: boolean = false

  private constructor(private readonly children: readonly (Pieces | Piece)[]) {
    for (const child of children) {
      this.length += child.length
      this.count += countOf(child)
      this.resumes ||= child instanceof Pieces ? child.resumes : child.resume !== undefined
    }
  }

  static of(nodes: readonly (Pieces | Piece)[]): Pieces {
    do nodes = Pieces.group(nodes)
    while (nodes.length > 1)
    let root = (nodes[0] as Pieces | undefined) ?? new Pieces([])
    while (root.children.length === 1 && root.children[0] instanceof Pieces) root = root.children[0]
    return root
  }

  /** The piece with this index, which must exist. */
  at(index: number): PlacedPiece {
    return this.find(index, Infinity)
  }

  /** The piece that holds the character at `pos`, or the nearest one. There must be one. */
  around(pos: number): PlacedPiece {
    return this.find(Infinity, pos)
  }

  /** The last place before `pos` at which the module can resume. It is the top if there is no other. */
  resumeBefore(pos: number): number {
    if (!this.resumes) return 0
    let to = this.length
    for (let i = this.children.length - 1; i >= 0; i--) {
      const child = this.children[i]
      const from = to - child.length
      if (child instanceof Pieces) {
        const found = from < pos ? child.resumeBefore(pos - from) : 0
        if (found) return from + found
      } else if (to < pos && child.resume !== undefined) return to
      to = from
    }
    return 0
  }

  /** Puts pieces in the place of as much text as they cover. */
  overwrite(from: number, pieces: readonly Piece[]): Pieces {
    if (!pieces.length) return this
    const to = from + totalLength(pieces)
    const first = this.around(from)
    const last = this.around(to - 1)
    const parts = [head(first.piece, from - first.from), ...pieces, tail(last.piece, last.to - to)]
    return this.splice(first.index, last.index + 1, parts)
  }

  /** Follows an edit. Inserted text joins the piece before it, so that its colour is likely to be right. */
  edit(from: number, to: number, inserted: number): Pieces {
    if (!this.count) return this.splice(0, 0, [piece(inserted, 0)])
    const first = this.around(from - 1)
    const last = this.around(to)
    const replaceWith = (...parts: Piece[]): Pieces => this.splice(first.index, last.index + 1, parts)
    const keptBefore = from - first.from
    const keptAfter = last.to - to
    if (first.index === last.index && keptAfter > 0)
      return replaceWith(tail(last.piece, keptBefore + inserted + keptAfter))
    // A place to resume at, just before the edit, must stay where it is.
    if (first.to === from && first.piece.resume !== undefined)
      return replaceWith(first.piece, head(first.piece, inserted), tail(last.piece, keptAfter))
    return replaceWith(head(first.piece, keptBefore + inserted), tail(last.piece, keptAfter))
  }

  /** The piece with an index or at an offset, whichever comes first. */
  private find(wantedIndex: number, wantedPos: number): PlacedPiece {
    let { children } = this
    let index = 0
    let from = 0
    let i = 0
    for (;;) {
      const child = children[i]
      const count = countOf(child)
      if (i < children.length - 1 && index + count <= wantedIndex && from + child.length <= wantedPos) {
        index += count
        from += child.length
        i++
      } else if (child instanceof Pieces) {
        children = child.children
        i = 0
      } else return { piece: child, index, from, to: from + child.length }
    }
  }

  /** Replaces the pieces from index `first` up to `end` with `parts`, of which empty ones are left out. */
  private splice(first: number, end: number, parts: readonly Piece[]): Pieces {
    const pieces = parts.filter(({ length }) => length > 0)
    const visit = (branch: Pieces, index: number): Pieces[] => {
      const children: (Pieces | Piece)[] = []
      for (const child of branch.children) {
        const after = index + countOf(child)
        const isKept = after <= first || index >= end
        const holdsFirst = index <= first
        if (isKept) {
          children.push(child)
        } else if (child instanceof Pieces) {
          if (holdsFirst || after > end) for (const branch of visit(child, index)) children.push(branch)
        } else if (holdsFirst) {
          for (const part of pieces) children.push(part)
        }
        index = after
      }
      return Pieces.group(children)
    }
    return Pieces.of(this.count ? visit(this, 0) : pieces)
  }

  /** Shares nodes out evenly among as few branches as can hold them. */
  private static group(nodes: readonly (Pieces | Piece)[]): Pieces[] {
    const count = Math.ceil(nodes.length / MAX_CHILDREN)
    const cut = (i: number): number => Math.floor((i * nodes.length) / count)
    return Array.from({ length: count }, (_, i) => new Pieces(nodes.slice(cut(i), cut(i + 1))))
  }
}

function countOf(node: Pieces | Piece): number {
  return node instanceof Pieces ? node.count : 1
}

/** A piece with its end moved, which is then no place to resume at. */
function head({ kind, language }: Piece, length: number): Piece {
  return piece(length, kind, language)
}

/** A piece with its start moved. */
function tail({ kind, language, resume }: Piece, length: number): Piece {
  return piece(length, kind, language, resume)
}

/** The length of the text that pieces cover. */
export function totalLength(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { length }) => sum + length, 0)
}
