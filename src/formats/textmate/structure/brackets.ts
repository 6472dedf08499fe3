import type { MarkType } from "../../../module/marks.js"
import type { Pair } from "./configuration.js"

export interface Bracket {
  /** In lower case, since VS Code pairs `BEGIN` with `end`. */
  readonly text: string
  /** The index of its mark's type. */
  readonly type: number
  /** The pair's closer. All openers that have the same one share it as their key. */
  readonly key: string
  readonly opens: boolean
}

const usualPairs: readonly Pair[] = [
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]
const pairNames: Readonly<Record<string, string>> = { ")": "paren", "]": "bracket", "}": "brace" }

const isWordAt = (line: string, pos: number): boolean => /\w/.test(line.charAt(pos))

/** The brackets of a language: signs such as `{` and `${`, or words such as `begin`. */
export class Brackets {
  /** The keys of the blocks that they make. */
  private readonly keys: string[] = []
  /** 1 for each ASCII character that a bracket starts with. */
  readonly starts = new Uint8Array(128)
  /** By their first character's code, the longest first. */
  private readonly byStart: Bracket[][] = []

  /** Adds the types of their marks to `types`. */
  constructor(types: MarkType[], pairs = usualPairs) {
    for (const [open, close] of pairs) {
      // A quote cannot be told from its closer, and `<` is too often an operator.
      if (open === close || open === "<") continue
      const key = Object.hasOwn(pairNames, close) ? pairNames[close] : close.toLowerCase()
      this.add({
        text: open.toLowerCase(),
        key,
        opens: true,
        type: types.push({ role: "open", key, name: key }) - 1,
      })
      if (this.keys.includes(key)) continue
      this.keys.push(key)
      this.add({ text: close.toLowerCase(), key, opens: false, type: types.push({ role: "close", key }) - 1 })
    }
  }

  /** The bracket at a position whose character is one of `starts`. */
  at(line: string, pos: number): Bracket | undefined {
    for (const bracket of this.byStart[line.charCodeAt(pos)]) {
      const { text } = bracket
      if (text.length === 1) return bracket
      if (line.slice(pos, pos + text.length).toLowerCase() !== text) continue
      const splitsWord = (edge: number): boolean => isWordAt(line, edge - 1) && isWordAt(line, edge)
      if (!splitsWord(pos) && !splitsWord(pos + text.length)) return bracket
    }
    return undefined
  }

  private add(bracket: Bracket): void {
    const first = bracket.text[0]
    for (const code of new Set([first.charCodeAt(0), first.toUpperCase().charCodeAt(0)])) {
      if (code >= 128) continue
      this.starts[code] = 1
      this.byStart[code] = [...(this.byStart[code] ?? []), bracket].sort(
        (a, b) => b.text.length - a.text.length,
      )
    }
  }
}
