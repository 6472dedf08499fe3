/** The array, or a copy with room for at least `length` entries. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array
  const longer = new Int32Array(2 * length)
  longer.set(array)
  return longer
}
