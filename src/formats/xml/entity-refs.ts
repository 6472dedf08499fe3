import { endOf } from "./sticky.js"

const reference = /&#?[\w:.\xb7-\ufffd-]+;/y

const predefined: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }

/** The character that `&name;` stands for in any XML file, if it does. */
export function characterFor(name: string): string | undefined {
  if (name[0] !== "#") return Object.hasOwn(predefined, name) ? predefined[name] : undefined
  // With a zero in place of `#`, both `#60` and `#x3c` are numbers to JavaScript.
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number("0" + name.slice(1)) : 0
  const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return isCharacter ? String.fromCodePoint(code) : undefined
}

/** Where the reference that starts at `offset` ends, or 0 if none does. */
export function referenceEnd(text: string, offset: number): number {
  return endOf(reference, text, offset)
}

/** Replaces each `&name;` for which `valueOf` has a value, in one pass. */
export function replaceReferences(text: string, valueOf: (name: string) => string | undefined): string {
  // `String.replace` would first gather all matches, at many times the size of the text.
  const parts: string[] = []
  let copied = 0
  for (let at = text.indexOf("&"); at >= 0; at = text.indexOf("&", at + 1)) {
    const end = referenceEnd(text, at)
    const value = end ? valueOf(text.slice(at + 1, end - 1)) : undefined
    if (value === undefined) continue
    parts.push(text.slice(copied, at) + value)
    copied = end
  }
  return parts.join("") + text.slice(copied)
}
