const predefined: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }

/** The character that `&name;` stands for in any XML file, if it does. */
export function characterFor(name: string): string | undefined {
  if (name[0] !== "#") return Object.hasOwn(predefined, name) ? predefined[name] : undefined
  const code = /^#(\d+|x[\da-fA-F]+)$/.test(name) ? Number("0" + name.slice(1)) : 0
  const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  return isCharacter ? String.fromCodePoint(code) : undefined
}

/** Replaces each `&name;` for which `valueOf` has a value, in one pass. */
export function replaceReferences(text: string, valueOf: (name: string) => string | undefined): string {
  if (!text.includes("&")) return text
  return text.replace(/&(#?[\w:.\xb7-\ufffd-]+);/g, (whole, name: string) => valueOf(name) ?? whole)
}
