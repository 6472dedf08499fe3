/** The array, or a copy with room for at least `length` entries. */
export function withRoom<T extends Int32Array | Uint16Array | Uint32Array>(array: T, length: number): T {
  if (length <= array.length) return array
  const longer = new (array.constructor as new (length: number) => T)(2 * length)
  longer.set(array)
  return longer
}
