import { END_COLUMN, type Table } from "../../match/table.js"

const escapes = new Map(Object.entries({ "\t": "\\t", "\n": "\\n", "\r": "\\r" }))

function characterName(code: number): string {
  const character = String.fromCharCode(code)
  if (code < 32 || code === 127) return escapes.get(character) ?? "\\x" + code.toString(16).padStart(2, "0")
  return /[\\\]^-]/.test(character) ? "\\" + character : character
}

/** ASCII codes as the inside of a character class. */
function rangesOf(codes: readonly number[]): string {
  let text = ""
  for (let first = 0, last = 0; first < codes.length; first = ++last) {
    while (codes[last + 1] === codes[last] + 1) last++
    text += characterName(codes[first]) + (last > first + 1 ? "-" : "")
    if (last > first) text += characterName(codes[last])
  }
  return text
}

/** Gives the characters of some columns, as a class of ASCII characters and a word on all the others. */
export function columnDescriber(table: Table): (columns: readonly number[]) => string {
  const ascii = [...table.columns.keys()]
  const wide = new Set<number>()
  for (let code = 128; code < 0x10000; code++) wide.add(table.wideColumn(code))
  return columns => {
    const inside = ascii.filter(code => columns.includes(table.columns[code]))
    const outside = ascii.filter(code => !columns.includes(table.columns[code]))
    const set = inside.length > 64 ? `[^${rangesOf(outside)}]` : inside.length ? `[${rangesOf(inside)}]` : ""
    const wideCount = columns.filter(column => wide.has(column)).length
    const hasWide = wideCount || (!set && columns.some(column => column !== END_COLUMN))
    const others = hasWide && (wideCount === wide.size ? "non-ASCII" : "some non-ASCII")
    return [set, others, columns.includes(END_COLUMN) && "the end"].filter(Boolean).join(", ")
  }
}
