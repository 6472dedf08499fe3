/**
 * Writes a text so that it matches itself in a `RegExp` with the `u` flag, also inside a class: `a.b` becomes
 * `a\u{2e}b`. Our other pattern engines have other syntax, and each has its own function for this.
 */
export function escapePattern(text: string): string {
  return text.replace(/\W/gu, character => `\\u{${character.codePointAt(0)!.toString(16)}}`)
}
