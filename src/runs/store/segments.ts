// How a chunk stores its runs. A run is one or more segments, of 16 bits each:
//
//     15        8 7         0
//    [  length   |  kind id  ]
//
// A run of more than 255 characters takes several segments of the same kind. A kind id over 255 takes a prefix before
// each of its segments, whose length is 0 and whose low byte is the id's high byte.
//
//    5 characters of kind 3        0x0503
//    300 characters of kind 3      0xff03 0x2d03
//    5 characters of kind 0x1203   0x0012 0x0503

import type { Span } from "../../module/span.js"
import { withRoom } from "../../util/room.js"

const enum Byte {
  Bits = 8,
  Max = 0xff,
}

export type RunVisitor = (kindId: number, from: number, to: number) => void

function segment(length: number, lowByte: number): number {
  return (length << Byte.Bits) | lowByte
}

function lengthOf(segment: number): number {
  return segment >> Byte.Bits
}

function lowByteOf(segment: number): number {
  return segment & Byte.Max
}

/** Collects segments in a buffer that grows. Its owner empties it by setting `count`. */
export class SegmentWriter {
  buffer = new Uint16Array(0)
  count = 0

  /** Adds a run that takes one segment, as nearly all do. It adds nothing and returns false for any other. */
  addShort(kindId: number, length: number): boolean {
    if (kindId > Byte.Max || length > Byte.Max || this.count === this.buffer.length) return false
    this.buffer[this.count++] = segment(length, kindId)
    return true
  }

  /** Adds a run of any kind and length. */
  add(kindId: number, length: number): void {
    for (let left = length; left > 0; left -= Byte.Max) {
      this.buffer = withRoom(this.buffer, this.count + 2)
      if (kindId > Byte.Max) this.buffer[this.count++] = segment(0, kindId >> Byte.Bits)
      this.buffer[this.count++] = segment(Math.min(left, Byte.Max), kindId & Byte.Max)
    }
  }
}

/** Calls `visit` for each run in the first `count` segments, joining neighbours of one kind. They start at `from`. */
export function readSegments(
  segments: Uint16Array | Uint32Array,
  count: number,
  from: number,
  visit: RunVisitor,
): void {
  let runKind = -1
  let to = from
  for (let i = 0; i < count; i++) {
    let kindId = lowByteOf(segments[i])
    if (lengthOf(segments[i]) === 0) {
      i++
      kindId = (kindId << Byte.Bits) | lowByteOf(segments[i])
    }
    if (kindId !== runKind && to > from) {
      visit(runKind, from, to)
      from = to
    }
    runKind = kindId
    to += lengthOf(segments[i])
  }
  visit(runKind, from, to)
}

/** The kind id at `pos`, which the segments must cover. They start at 0. */
export function kindIdAt(segments: Uint16Array | Uint32Array, pos: number): number {
  let i = 0
  for (let end = lengthOf(segments[0]); end <= pos; end += lengthOf(segments[i])) i++
  const hasPrefix = i > 0 && lengthOf(segments[i - 1]) === 0
  return (hasPrefix ? lowByteOf(segments[i - 1]) << Byte.Bits : 0) | lowByteOf(segments[i])
}

/**
 * Whether the first `count` segments of two lists are the same, except that the one which holds a range and the
 * character before it, if there is one, has grown by `growth`.
 */
export function sameButResized(
  before: Uint16Array | Uint32Array,
  after: Uint16Array | Uint32Array,
  count: number,
  { from, to }: Span,
  growth: number,
): boolean {
  for (let i = 0, start = 0; i < count; i++) {
    const end = start + lengthOf(before[i])
    const isEdited = start < from && end >= from
    if (isEdited && end < to) return false
    if (after[i] !== (isEdited ? before[i] + segment(growth, 0) : before[i])) return false
    start = end
  }
  return true
}
