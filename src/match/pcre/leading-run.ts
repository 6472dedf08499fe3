import { Op, UNBOUNDED, WIDTH, type Program } from "./program.js"

/**
 * A pattern that starts by taking a whole run of characters, as `[a-z]\w*\(` does, goes on from the run's end
 * wherever in the run it started. So when it fails at the start of a word, it fails in the rest of that word.
 */
export interface LeadingRun {
  /** 1 for the ASCII characters from which an attempt is sure to get to the end of the run. */
  readonly starts: Uint8Array
  /** 1 for the ASCII characters of the run. */
  readonly members: Uint8Array
}

export function findLeadingRun({ code, sets }: Program): LeadingRun | undefined {
  for (let pc = 0; pc < code.length; pc += WIDTH) if (code[pc] === Op.Backreference) return undefined
  let pc = 0
  const marks: number[] = []
  const skipOpeners = () => {
    for (; code[pc] === Op.Save || code[pc] === Op.Mark; pc += WIDTH)
      if (code[pc] === Op.Mark) marks.push(code[pc + 1])
  }
  const take = (...ops: Op[]) => {
    skipOpeners()
    if (!ops.includes(code[pc])) return undefined
    pc += WIDTH
    return sets[code[pc - WIDTH + 1]].ascii
  }
  const optional = take(Op.Possessive)
  const first = take(Op.Set)
  const members = take(Op.Possessive, Op.Greedy)
  if (!first || !members || code[pc - WIDTH + 2] !== UNBOUNDED) return undefined
  const keepsAll = code[pc - WIDTH] === Op.Possessive || (code[pc] === Op.Cut && marks.includes(code[pc + 1]))
  if (!keepsAll || members.some((member, i) => !member && (first[i] || optional?.[i]))) return undefined
  return { starts: first.map((member, i) => (optional?.[i] ? 0 : member)), members }
}
