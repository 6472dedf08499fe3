import { Op, UNBOUNDED, WIDTH, type Program } from "./program.js"

/**
 * A pattern that starts with a run of characters, as `[a-z]\w*\(` does, has no new place to go on from when it
 * starts later in that run. So when it fails at the start of a word, it fails in the rest of that word.
 */
export interface LeadingRun {
  /** 1 for each ASCII character that starts the run. An attempt from one is sure to read to the run's end. */
  readonly starts: Uint8Array
  /** 1 for the ASCII characters of the run. */
  readonly members: Uint8Array
}

export function findLeadingRun({ code, sets }: Program): LeadingRun | undefined {
  for (let pc = 0; pc < code.length; pc += WIDTH) if (code[pc] === Op.Backreference) return undefined
  let pc = 0
  const take = (...ops: Op[]) => {
    while (code[pc] === Op.Save || code[pc] === Op.Mark) pc += WIDTH
    if (!ops.includes(code[pc])) return undefined
    pc += WIDTH
    return sets[code[pc - WIDTH + 1]].ascii
  }
  const optional = take(Op.Possessive)
  const first = take(Op.Set)
  const members = take(Op.Possessive, Op.Greedy)
  if (!first || !members || code[pc - WIDTH + 2] !== UNBOUNDED) return undefined
  if (members.some((member, i) => !member && (first[i] || optional?.[i]))) return undefined
  return { starts: first.map((member, i) => (optional?.[i] ? 0 : member)), members }
}
