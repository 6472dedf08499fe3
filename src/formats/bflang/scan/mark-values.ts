const TAB = 9
const TAB_SIZE = 8
/** The highest number that a mark can hold. */
const MAX_LEVEL = 0xffff

/** The value of a mark that pairs by name. */
export function hashOf(name: string, ignoreCase: boolean): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i)
    hash = Math.imul(hash ^ (ignoreCase && code >= 65 && code <= 90 ? code + 32 : code), 0x1000193)
  }
  return (hash ^ (hash >>> 16)) & 0xffff
}

/** The level that a stretch of text stands for: its width in columns. Two spaces are 2, and a space and a tab 8. */
export function widthOf(text: string, from: number, to: number): number {
  let width = 0
  for (let pos = from; pos < to; pos++)
    width += text.charCodeAt(pos) === TAB ? TAB_SIZE - (width % TAB_SIZE) : 1
  return Math.min(width, MAX_LEVEL)
}
