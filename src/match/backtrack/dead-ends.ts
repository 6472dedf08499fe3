/**
 * Where the repeats of a pattern are known to fail. Once `.*?-->` has failed, it fails from every later place in
 * the same run, so a text with many openers and no closer is read once and not once for each opener.
 *
 * Each watched repeat has two offsets: the start and the end of its latest dead end. An attempt does not read
 * the text of a dead end again, so it depends on these offsets as it does on the text.
 */
export type DeadEnds = Int32Array

/** Stands for the end of a dead end that reaches the end of the text, however long the text becomes. */
export const TO_THE_END = 0x3fffffff
/** A position that is never reached. */
export const NO_DEAD_END = 0x3fffffff

/** The first position from `pos` on from which a repeat is known to fail. */
export function nextDeadEnd(deadEnds: DeadEnds, watch: number, pos: number): number {
  return pos < deadEnds[2 * watch + 1] ? Math.max(pos, deadEnds[2 * watch]) : NO_DEAD_END
}

/** Records that a repeat fails from each position in `first` to `last`, in a text that stops at `end`. */
export function addDeadEnd(
  deadEnds: DeadEnds,
  watch: number,
  first: number,
  last: number,
  end: number,
): void {
  const joins = nextDeadEnd(deadEnds, watch, first) <= last
  if (joins) first = Math.min(first, deadEnds[2 * watch])
  else deadEnds[2 * watch + 1] = last === end ? TO_THE_END : last + 1
  deadEnds[2 * watch] = first
}
