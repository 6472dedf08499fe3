import { codePointAt, codePointBefore } from "./char-set.js"
import { Column, Frame, Op, WIDTH, type Program } from "./program.js"
import { Anchor } from "./syntax.js"
import { anchorHolds, commonLength } from "./text-tests.js"

export const NO_MATCH = -1
/** The attempt spent its budget. */
export const GAVE_UP = -2

/** The steps that one attempt may take: `base`, and `perCharacter` for each one read, but at `most` so many. */
export interface Budget {
  readonly base: number
  readonly perCharacter: number
  readonly most: number
}

/** What an attempt leaves behind. */
export interface Attempt {
  /** The outcome depends on the text before this offset. Finding the end counts as reading `end + 1`. */
  read: number
  steps: number
  /** After a match, the registers up to `Program.capturesEnd`. */
  readonly captures: Int32Array
}

const INITIAL_SIZE = 4096
/** The most numbers in each of the three stacks. An attempt that needs more gives up. */
const MAX_SIZE = 1 << 22

// All attempts share the stacks, as none is ever interrupted.
/** Open choices, as four numbers: where to go on, the position, the trail's height, a repeat's start. */
let choices: Int32Array = /* @__PURE__ */ new Int32Array(INITIAL_SIZE)
/** What backtracking undoes, as two numbers: a cell of `memory` and its earlier value. */
let trail: Int32Array = /* @__PURE__ */ new Int32Array(INITIAL_SIZE)
/** Where the current call's registers start, where free memory starts, and then the registers of each call. */
let memory: Int32Array = /* @__PURE__ */ new Int32Array(INITIAL_SIZE)
const CURRENT = 0
const FREE = 1
const FIRST_FRAME = 2

function grown(array: Int32Array, needed: number): Int32Array {
  const larger = new Int32Array(Math.max(needed, array.length * 2))
  larger.set(array)
  return larger
}

/** Sets a cell so that backtracking restores it, and gives the trail's new height. */
function assign(cell: number, value: number, height: number): number {
  if (height + 2 > trail.length) trail = grown(trail, height + 2)
  trail[height] = cell
  trail[height + 1] = memory[cell]
  memory[cell] = value
  return height + 2
}

/** Opens a choice and gives the stack's new height. The `pc` of a repeat that may go on is stored as `~pc`. */
function remember(top: number, pc: number, pos: number, height: number, floor: number): number {
  if (top + 4 > choices.length) choices = grown(choices, top + 4)
  choices[top] = pc
  choices[top + 1] = pos
  choices[top + 2] = height
  choices[top + 3] = floor
  return top + 4
}

function columnAt(text: string, pos: number, end: number): number {
  if (pos >= end) return Column.End
  const code = text.charCodeAt(pos)
  return code < 128 ? code : Column.Wide
}

/** The length of the character at `pos`, which is not ASCII, if it is in the set; otherwise 0. */
function wideLength(program: Program, set: number, text: string, pos: number, end: number): number {
  const code = program.unicode ? codePointAt(text, pos, end) : text.charCodeAt(pos)
  return program.sets[set].has(code) ? (code > 0xffff ? 2 : 1) : 0
}

function lengthBefore(program: Program, text: string, pos: number, start: number): number {
  return program.unicode && codePointBefore(text, pos, start) > 0xffff ? 2 : 1
}

/**
 * Tries a program at `at`, and gives the end of the match, `NO_MATCH` or `GAVE_UP`. An instruction is one
 * step, and so are four characters of a simple repeat. It is one function so that its state stays in locals.
 */
export function run(
  program: Program,
  text: string,
  at: number,
  start: number,
  end: number,
  budget: Budget,
  attempt: Attempt,
): number {
  const { code, tables, registers, capturesEnd } = program
  let frame = FIRST_FRAME
  if (frame + registers > memory.length) memory = grown(memory, frame + registers)
  memory[CURRENT] = frame
  memory[FREE] = frame + registers
  for (let cell = Frame.Size; cell < capturesEnd; cell++) memory[frame + cell] = -1

  let pc = 0
  let pos = at
  let top = 0
  let height = 0
  /** The furthest position so far. It is brought up to date whenever `pos` goes back. */
  let far = at
  let steps = capturesEnd >> 3
  let checkAt = 0
  /** The start of the repeat at `pc` when backtracking has come back to it. */
  let resumed = -1
  let result = NO_MATCH

  running: for (;;) {
    if (++steps > checkAt) {
      const allowed = Math.min(budget.most, budget.base + budget.perCharacter * (Math.max(far, pos) - at))
      if (steps > allowed || top > MAX_SIZE || height > MAX_SIZE || memory[FREE] > MAX_SIZE) {
        result = GAVE_UP
        break
      }
      checkAt = Math.min(allowed, steps + 4096)
    }
    const a = code[pc + 1]
    // Each case either continues or, by leaving the switch, fails.
    switch (code[pc] as Op) {
      case Op.Set: {
        const column = columnAt(text, pos, end)
        if (tables[a * Column.Count + column] === 0) break
        const length = column < 128 ? 1 : wideLength(program, a, text, pos, end)
        if (length === 0) break
        pos += length
        pc += WIDTH
        continue
      }
      case Op.SetBack: {
        if (pos <= start) break
        const length = lengthBefore(program, text, pos, start)
        if (!program.sets[a].has(codePointAt(text, pos - length, pos))) break
        if (pos > far) far = pos
        pos -= length
        pc += WIDTH
        continue
      }
      case Op.Greedy:
      case Op.Possessive: {
        const floor = resumed < 0 ? pos : resumed
        const from = pos
        if (resumed < 0) {
          const row = a * Column.Count
          for (
            let left = Math.min(code[pc + 2], (budget.most - steps + 1) * 4);
            left > 0 && pos < end;
            left--
          ) {
            const next = text.charCodeAt(pos)
            const length = next < 128 ? tables[row + next] : wideLength(program, a, text, pos, end)
            if (length === 0) break
            pos += length
          }
          steps += (pos - from) >> 2
        } else pos -= lengthBefore(program, text, pos, floor)
        resumed = -1
        if (code[pc] === Op.Greedy) {
          if (pos > far) far = pos
          const guard = code[pc + 3]
          const longest = pos
          while (pos > floor && tables[guard + columnAt(text, pos, end)] === 0)
            pos -= lengthBefore(program, text, pos, floor)
          steps += (longest - pos) >> 2
          if (pos > floor) top = remember(top, ~pc, pos, height, floor)
        }
        pc += WIDTH
        continue
      }
      case Op.Lazy: {
        const row = a * Column.Count
        const guard = code[pc + 3]
        const from = pos
        const stop = pos + (budget.most - steps + 1) * 4
        let stuck = false
        let must = resumed >= 0
        if (code[pc + 4] !== 0) {
          const last = Math.min(end, stop)
          const found = text.slice(pos, last).indexOf(program.closers[code[pc + 4]], +must)
          pos = found < 0 ? last : pos + found
          must = found < 0
        }
        for (; pos < stop; must = false) {
          const column = columnAt(text, pos, end)
          if (!must && tables[guard + column] === 1) break
          const length =
            column === Column.Wide ? wideLength(program, a, text, pos, end) : tables[row + column]
          if ((stuck = length === 0)) break
          pos += length
        }
        resumed = -1
        steps += (pos - from) >> 2
        if (stuck) break
        top = remember(top, ~pc, pos, height, 0)
        pc += WIDTH
        continue
      }
      case Op.Split: {
        const column = columnAt(text, pos, end)
        const second = tables[code[pc + 4] + column] === 1
        if (tables[code[pc + 3] + column] === 1) {
          if (second) top = remember(top, code[pc + 2], pos, height, 0)
          pc = a
        } else if (second) pc = code[pc + 2]
        else break
        continue
      }
      case Op.Jump:
        pc = a
        continue
      case Op.Anchor:
        if (code[pc + 2] === Anchor.LastLineEnd && pos >= far && pos < end) far = pos + 1
        if (!anchorHolds(code[pc + 2], program.sets[a], text, pos, start, end, program.unicode)) break
        pc += WIDTH
        continue
      case Op.Save:
        height = assign(frame + a, pos, height)
        pc += WIDTH
        continue
      case Op.Capture: {
        const other = memory[frame + a + 2]
        height = assign(frame + a, Math.min(pos, other), height)
        height = assign(frame + a + 1, Math.max(pos, other), height)
        pc += WIDTH
        continue
      }
      case Op.Clear:
        height = assign(frame + a, -1, height)
        pc += WIDTH
        continue
      case Op.IfEmpty:
        pc = memory[frame + a] === pos ? code[pc + 2] : pc + WIDTH
        continue
      case Op.IfUnset:
        pc = memory[frame + a] < 0 ? code[pc + 2] : pc + WIDTH
        continue
      case Op.Backreference: {
        const length = memory[frame + a + 1] - memory[frame + a]
        const backward = code[pc + 3] === 1
        const from = backward ? pos - length : pos
        if (from < start) break
        const available = Math.min(length, end - from)
        const same = commonLength(
          text,
          memory[frame + a],
          from,
          available,
          code[pc + 2] === 1,
          program.unicode,
        )
        steps += same
        far = Math.max(far, pos, from + same)
        if (same < length) break
        pos = backward ? from : from + length
        pc += WIDTH
        continue
      }
      case Op.Mark:
        // Nothing backtracks to between a mark and its cut once the cut is passed, so this needs no undoing.
        memory[frame + a] = top
        memory[frame + a + 1] = pos
        pc += WIDTH
        continue
      case Op.Cut:
        top = memory[frame + a]
        if (pos > far) far = pos
        if (code[pc + 2] === 1) pos = memory[frame + a + 1]
        pc += WIDTH
        continue
      case Op.Call: {
        const callee = memory[FREE]
        if (callee + registers > memory.length) memory = grown(memory, callee + registers)
        for (let cell = Frame.Size; cell < capturesEnd; cell++) memory[callee + cell] = memory[frame + cell]
        memory[callee + Frame.ReturnTo] = pc + WIDTH
        memory[callee + Frame.Caller] = frame
        height = assign(FREE, callee + registers, height)
        height = assign(CURRENT, (frame = callee), height)
        steps += registers >> 4
        pc = a
        continue
      }
      case Op.Return:
        pc = memory[frame + Frame.ReturnTo]
        height = assign(CURRENT, (frame = memory[frame + Frame.Caller]), height)
        continue
      case Op.Fail:
        break
      case Op.Match:
        for (let cell = Frame.Size; cell < capturesEnd; cell++) attempt.captures[cell] = memory[frame + cell]
        result = pos
        break running
    }

    if (top === 0) break
    if (pos > far) far = pos
    top -= 4
    pc = choices[top]
    pos = choices[top + 1]
    for (const earlier = choices[top + 2]; height > earlier; height -= 2)
      memory[trail[height - 2]] = trail[height - 1]
    frame = memory[CURRENT]
    if (pc < 0) {
      pc = ~pc
      resumed = choices[top + 3]
    }
  }

  if (pos > far) far = pos
  attempt.read = far + (far < end && (text.charCodeAt(far) & 0xfc00) === 0xd800 ? 2 : 1)
  attempt.steps = steps
  if (steps > INITIAL_SIZE) releaseStacks()
  return result
}

function releaseStacks() {
  const kept = 64 * INITIAL_SIZE
  if (choices.length > kept) choices = new Int32Array(kept)
  if (trail.length > kept) trail = new Int32Array(kept)
  if (memory.length > kept) memory = new Int32Array(kept)
}
