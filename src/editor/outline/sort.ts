import { STEP_SIZE, type Steps } from "../core/sliced-work.js"

/** The numbers below `count` in the order of `compare`. A stable merge sort, since `Array.sort` cannot pause. */
export function* sortedIndexes(count: number, compare: (a: number, b: number) => number): Steps<Int32Array> {
  let source = new Int32Array(count)
  let target = new Int32Array(count)
  for (let i = 0; i < count; i++) source[i] = i
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count)
      const end = Math.min(middle + width, count)
      for (let out = start, left = start, right = middle; out < end; out++) {
        const takeLeft = right === end || (left < middle && compare(source[left], source[right]) <= 0)
        target[out] = source[takeLeft ? left++ : right++]
        if (out % STEP_SIZE === STEP_SIZE - 1) yield
      }
    }
    ;[source, target] = [target, source]
  }
  return source
}
