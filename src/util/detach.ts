/** V8 makes a shorter slice a string of its own. */
const SHORTEST_SHARED = 13

/** A copy of a string. A slice would keep the whole text that it was cut from in memory. */
export function detach(text: string): string {
  return text.length < SHORTEST_SHARED ? text : (" " + text).slice(1)
}
