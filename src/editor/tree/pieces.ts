// The leaves that a chunk can give the tree: its runs, with plain text divided into words and what lies between them.

import { type Chunk, eachChunkRun } from "../../runs/store/chunk.js"
import { keptForRecent } from "../../util/recent.js"
import type { Piece, Source } from "./portion.js"
import { runTraits, type Traits, wordTraits } from "./traits.js"

const WORD = /[\p{L}\p{M}\p{N}_]+/gu
const SPACE = 32

/** The pieces that tile a chunk. */
export const piecesOf = /* @__PURE__ */ keptForRecent(
  16,
  (chunk: Chunk, { vocabulary, doc, offset }: Source) => {
    const text = doc.sliceString(offset, offset + chunk.length)
    const pieces: Piece[] = []
    const byKind: (Traits | undefined)[] = []
    eachChunkRun(chunk, 0, (kind, from, to) => {
      const traits = (byKind[kind] ??= runTraits(vocabulary.kinds[kind]))
      if (traits.leaf || isBlank(text, from, to)) pieces.push({ is: "piece", from, to, traits })
      else addPlain(pieces, text.slice(from, to), from, traits)
    })
    return pieces
  },
)

/** Most plain text in code is white space, which this finds sooner than a search for words would. */
function isBlank(text: string, from: number, to: number): boolean {
  for (let pos = from; pos < to; pos++) if (text.charCodeAt(pos) > SPACE) return false
  return true
}

function addPlain(pieces: Piece[], text: string, start: number, plain: Traits): void {
  const word = wordTraits(plain.language!)
  let pos = start
  const add = (to: number, traits: Traits): void => {
    if (to > pos) pieces.push({ is: "piece", from: pos, to, traits })
    pos = to
  }
  for (let found = WORD.exec(text); found; found = WORD.exec(text)) {
    add(start + found.index, plain)
    add(pos + found[0].length, word)
  }
  add(start + text.length, plain)
}
