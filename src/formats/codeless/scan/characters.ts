/** The size of a table with an entry for each ASCII character, and one that stands for all others. */
export const TABLE_SIZE = 129

/** The index of a character's entry in such a table. */
export function columnOf(code: number): number {
  return code < 128 ? code : 128
}

/** The offset after the character at `pos`. */
export function nextCharacter(text: string, pos: number, end: number): number {
  return pos + 1 < end && text.codePointAt(pos)! > 0xffff ? pos + 2 : pos + 1
}
