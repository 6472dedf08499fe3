const TAB = 9
const CAPITAL_A = 65
const CAPITAL_Z = 90
const TAB_SIZE = 8
/** The highest number that a mark can hold. */
const MAX_LEVEL = 0xffff

/** The value of a mark that pairs by name. As in patterns, only the case of ASCII letters can be ignored. */
export function pairingName(name: string, ignoreCase: boolean): string {
  return ignoreCase && hasCapital(name) ? name.replace(/[A-Z]+/g, letters => letters.toLowerCase()) : name
}

/** This runs for every tag of an HTML file, where a loop is quicker than a regular expression. */
function hasCapital(name: string): boolean {
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i)
    if (code >= CAPITAL_A && code <= CAPITAL_Z) return true
  }
  return false
}

/** The level that a stretch of text stands for: its width in columns. Two spaces are 2, and a space and a tab 8. */
export function widthOf(text: string, from: number, to: number): number {
  let width = 0
  for (let pos = from; pos < to; pos++)
    width += text.charCodeAt(pos) === TAB ? TAB_SIZE - (width % TAB_SIZE) : 1
  return Math.min(width, MAX_LEVEL)
}
