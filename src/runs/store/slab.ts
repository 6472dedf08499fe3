const SLAB_BYTES = 1 << 15

let slab: ArrayBuffer | undefined
let usedBytes = 0

/**
 * An array in a buffer that a few dozen chunks share, since a buffer for each chunk costs a tenth of a full scan.
 * It is not for the chunks of edits: they die young, and a survivor would keep its whole slab alive.
 */
export function arrayInSlab(length: number): Uint16Array {
  const bytes = length * Uint16Array.BYTES_PER_ELEMENT
  if (bytes > SLAB_BYTES / 4) return new Uint16Array(length)
  if (!slab || usedBytes + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES)
    usedBytes = 0
  }
  const array = new Uint16Array(slab, usedBytes, length)
  usedBytes += bytes
  return array
}
