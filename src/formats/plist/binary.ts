import { LanguageError, type Place } from "../../module/errors.js"
import { formatCount, textLimits } from "../io/limits.js"
import { checkValueLimits, type PlistValue } from "./value.js"

const HEADER_SIZE = 8
const TRAILER_SIZE = 32

/** The high half of an object's first byte. The low half is its size: 0x53 starts three ASCII characters. */
const enum Marker {
  Simple = 0,
  Integer = 1,
  Real = 2,
  Ascii = 5,
  Utf16 = 6,
  Array = 10,
  Dictionary = 13,
}

/** The low halves that make a simple object a truth value. */
const FALSE = 8
const TRUE = 9
/** As the low half: the length is too great for it, and follows as an integer object. */
const LONG_LENGTH = 15

export function isBinaryPlist(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 6)) === "bplist"
}

/** An integer object is unsigned if it has up to four bytes, and otherwise in two's complement. */
function integerOf(bytes: Uint8Array): bigint {
  const value = bytes.reduce((sum, byte) => sum * 256n + BigInt(byte), 0n)
  return bytes.length < 8 ? value : BigInt.asIntN(8 * bytes.length, value)
}

/** Reads the `bplist00` form: objects that refer to each other through a table of offsets. */
class BinaryReader {
  private readonly offsetSize: number
  private readonly referenceSize: number
  private readonly count: number
  private readonly table: number
  private readonly trailer: number
  // One object can be used many times, so these count each use.
  private nodes = 0
  private characters = 0

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {
    // The trailer has the sizes of an offset and a reference at 6 and 7, and then three numbers of eight bytes: the
    // count of objects, the reference to the root, and where the table of offsets starts.
    const trailer = bytes.length - TRAILER_SIZE
    this.trailer = trailer
    if (trailer <= HEADER_SIZE) this.damaged(0, "it is too short")
    if (bytes[6] !== 0x30) this.fail(6, "This version of binary property list is unknown. Convert it to XML.")
    this.offsetSize = bytes[trailer + 6]
    this.referenceSize = bytes[trailer + 7]
    this.count = this.unsigned(trailer + 8, 8)
    this.table = this.unsigned(trailer + 24, 8)
    const sizes = [this.offsetSize, this.referenceSize]
    if (sizes.some(size => size < 1 || size > 8) || this.table + this.count * this.offsetSize > trailer)
      this.damaged(trailer, "its table of objects is not where its end says")
  }

  read(): PlistValue {
    return this.object(this.trailer + 16, 8, 0)
  }

  /** A binary file is one line, with a column for each byte. */
  private placeAt(offset: number): Place {
    return { file: this.file, line: 1, column: offset + 1 }
  }

  private fail(offset: number, reason: string): never {
    throw new LanguageError(reason, this.placeAt(offset))
  }

  private damaged(offset: number, why: string): never {
    this.fail(offset, `This binary property list is damaged or cut off: ${why}. Get a fresh copy.`)
  }

  private unsigned(at: number, size: number): number {
    return this.bytes.subarray(at, at + size).reduce((value, byte) => value * 256 + byte, 0)
  }

  /** The object that the reference at `from` stands for. */
  private object(from: number, size: number, depth: number): PlistValue {
    const index = this.unsigned(from, size)
    const at = index < this.count ? this.unsigned(this.table + index * this.offsetSize, this.offsetSize) : -1
    if (at < HEADER_SIZE || at >= this.table) this.damaged(from, "a reference leads to no object")
    const place = this.placeAt(at)
    checkValueLimits(++this.nodes, depth, place)
    const low = this.bytes[at] & 15
    const child = (start: number, i: number) =>
      this.object(start + i * this.referenceSize, this.referenceSize, depth + 1)
    switch (this.bytes[at] >> 4) {
      case Marker.Simple:
        if (low !== TRUE && low !== FALSE) return { type: "data", place }
        return { type: "boolean", place, value: low === TRUE }
      case Marker.Integer:
        return { type: "string", place, text: String(integerOf(this.numberBytes(at))) }
      case Marker.Real:
        return { type: "string", place, text: this.real(at) }
      case Marker.Ascii:
        return { type: "string", place, text: this.text(at, 1, "utf-8") }
      case Marker.Utf16:
        return { type: "string", place, text: this.text(at, 2, "utf-16be") }
      case Marker.Array: {
        const { start, length } = this.content(at, this.referenceSize)
        return { type: "array", place, items: Array.from({ length }, (_, i) => child(start, i)) }
      }
      case Marker.Dictionary: {
        const { start, length } = this.content(at, 2 * this.referenceSize)
        const entries = Array.from({ length }, (_, i) => {
          const key = child(start, i)
          if (key.type !== "string") this.damaged(at, "a key is not a string")
          return { key, value: child(start, length + i) }
        })
        return { type: "dictionary", place, entries }
      }
      default:
        return { type: "data", place }
    }
  }

  /** The bytes of the number at `at`. The low half of its first byte is the power of two that counts them. */
  private numberBytes(at: number): Uint8Array {
    const size = 2 ** (this.bytes[at] & 15)
    if (size > 16 || at + 1 + size > this.table) this.damaged(at, "a number runs past the end")
    return this.bytes.subarray(at + 1, at + 1 + size)
  }

  private real(at: number): string {
    const { buffer, byteOffset, length } = this.numberBytes(at)
    const view = new DataView(buffer, byteOffset, length)
    if (length === 8) return String(view.getFloat64(0))
    if (length !== 4) this.damaged(at, "a real number has neither four nor eight bytes")
    // Single precision holds about seven digits. More would show 0.1 as 0.10000000149.
    return String(Number(view.getFloat32(0).toPrecision(7)))
  }

  /** Where the items of the object at `at` start, and how many there are. */
  private content(at: number, itemSize: number): { start: number; length: number } {
    let length = this.bytes[at] & 15
    let start = at + 1
    if (length === LONG_LENGTH) {
      const size = 1 << (this.bytes[start] & 3)
      length = this.unsigned(start + 1, size)
      start += 1 + size
    }
    if (start + length * itemSize > this.table) this.damaged(at, "an object runs past the end")
    return { start, length }
  }

  private text(at: number, unitSize: number, encoding: string): string {
    const { start, length } = this.content(at, unitSize)
    this.characters += length
    if (this.characters > textLimits.expandedSize)
      this.fail(
        at,
        `The strings hold more than ${formatCount(textLimits.expandedSize)} characters, the limit.`,
      )
    return new TextDecoder(encoding).decode(this.bytes.subarray(start, start + length * unitSize))
  }
}

export function readBinaryPlist(bytes: Uint8Array, file: string): PlistValue {
  return new BinaryReader(bytes, file).read()
}
