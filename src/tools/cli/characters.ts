import { END_COLUMN, type Table } from "../../match/table.js"

const escapes = new Map(Object.entries({ "\t": "\\t", "\n": "\\n", "\r": "\\r" }))

function characterName(code: number): string {
  const character = String.fromCharCode(code)
  if (code < 32 || code === 127) return escapes.get(character) ?? "\\x" + code.toString(16).padStart(2, "0")
  return /[\\\]^-]/.test(character) ? "\\" + character : character
}

/** Sorted ASCII codes as the inside of a character class: 48, 49, 50 and 95 give `0-2_`. */
function rangesOf(codes: readonly number[]): string {
  let text = ""
  let first = 0
  while (first < codes.length) {
    let last = first
    while (codes[last + 1] === codes[last] + 1) last++
    text += characterName(codes[first])
    if (last > first + 1) text += "-"
    if (last > first) text += characterName(codes[last])
    first = last + 1
  }
  return text
}

/** A character class for the ASCII codes `inside`, negated if that is shorter. */
function classOf(inside: readonly number[], outside: readonly number[]): string {
  if (inside.length > outside.length) return `[^${rangesOf(outside)}]`
  return inside.length ? `[${rangesOf(inside)}]` : ""
}

/** Makes a function that says which characters some columns of a table stand for: "[a-z], non-ASCII". */
export function columnDescriber(table: Table): (columns: readonly number[]) => string {
  const ascii = [...table.columns.keys()]
  const wide = new Set<number>()
  for (let code = 128; code < 0x10000; code++) wide.add(table.wideColumn(code))
  return columns => {
    const inside = ascii.filter(code => columns.includes(table.columns[code]))
    const outside = ascii.filter(code => !columns.includes(table.columns[code]))
    const set = classOf(inside, outside)
    const wideCount = columns.filter(column => wide.has(column)).length
    const hasWide = wideCount || (!set && columns.some(column => column !== END_COLUMN))
    const others = hasWide && (wideCount === wide.size ? "non-ASCII" : "some non-ASCII")
    return [set, others, columns.includes(END_COLUMN) && "the end"].filter(Boolean).join(", ")
  }
}
