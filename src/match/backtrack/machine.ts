import { anchorHolds } from "./anchors.js"
import { type Attempt, GAVE_UP, NO_MATCH } from "./attempt.js"
import { commonLength } from "./backreference.js"
import { affordable, type StepBudget } from "./budget.js"
import { codePointAt } from "./char-set.js"
import { addDeadEnd, NO_DEAD_END, nextDeadEnd, type DeadEnds } from "./dead-ends.js"
import { Column, CallFrame, Op, UNBOUNDED, WIDTH, type Program } from "./program.js"
import { columnAt, countedRunEnd, lengthBefore, nextExit, runEnd, skipRow, wideLength } from "./repeats.js"
import { Cell, stacks } from "./stacks.js"
import { Anchor } from "./syntax.js"

/** The most steps between two looks at the budget and the stacks' sizes. */
const CHECK_INTERVAL = 4096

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
  budget: StepBudget,
  attempt: Attempt,
  deadEnds?: DeadEnds,
): number {
  const { code, tables, registers, capturesEnd } = program
  let frame: number = Cell.FirstFrame
  let memory = stacks.reserve(frame + registers)
  memory[Cell.CurrentFrame] = frame
  memory[Cell.Free] = frame + registers
  for (let cell = CallFrame.Size; cell < capturesEnd; cell++) memory[frame + cell] = -1

  let pc = 0
  let pos = at
  // The heights of `stacks.choices` and `stacks.trail`.
  let top = 0
  let height = 0
  /** The furthest position so far. It is brought up to date whenever `pos` goes back. */
  let far = at
  let steps = capturesEnd >> 3
  let checkAt = 0
  /** The number that a repeat or a watch kept with its choice, once backtracking has come back to it. Otherwise -1. */
  let resumed = -1
  /** Where a watch tells the repeat after it to stop. */
  let deadEnd = NO_DEAD_END
  /** A watch below this height of `choices` records no dead end: its failure may have hung on a capture or a call. */
  let unsure = 0
  let result = NO_MATCH

  running: for (;;) {
    if (++steps > checkAt) {
      if (pos > far) far = pos
      const allowed = Math.min(budget.most, budget.base + budget.perCharacter * (far - at))
      if (steps > allowed || (far === end && budget.stopsAtEnd) || stacks.overflow(top, height)) {
        result = GAVE_UP
        break
      }
      checkAt = Math.min(allowed, steps + CHECK_INTERVAL)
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
        unsure = top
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
        if (resumed < 0) {
          const stop = Math.min(end, deadEnd, pos + affordable(budget, steps))
          const most = code[pc + 2]
          pos =
            most === UNBOUNDED
              ? runEnd(program, a, text, pos, stop, end)
              : countedRunEnd(program, a, text, pos, most, stop, end)
          steps += (pos - floor) >> 2
        } else pos -= lengthBefore(program, text, pos, floor)
        const blocked = pos === deadEnd
        resumed = -1
        deadEnd = NO_DEAD_END
        if (code[pc] === Op.Greedy) {
          if (pos > far) far = pos
          const guard = code[pc + 3]
          const longest = pos
          while (pos > floor && tables[guard + columnAt(text, pos, end)] === 0)
            pos -= lengthBefore(program, text, pos, floor)
          steps += (longest - pos) >> 2
          if (pos > floor) top = stacks.choose(top, ~pc, pos, height, floor)
        } else if (blocked) break
        pc += WIDTH
        continue
      }
      case Op.Lazy: {
        const from = pos
        const limit = resumed < 0 ? deadEnd : resumed
        const stop = Math.min(limit, pos + affordable(budget, steps))
        const found = nextExit(program, pc, text, pos, resumed >= 0, stop, end)
        resumed = -1
        deadEnd = NO_DEAD_END
        pos = found < 0 ? ~found : found
        steps += (pos - from) >> 2
        // The search has looked at the whole closer.
        far = Math.max(far, Math.min(end, pos + program.closers[code[pc + 4]].length - 1))
        if (found < 0 || pos >= limit) break
        top = stacks.choose(top, ~pc, pos, height, limit)
        pc += WIDTH
        continue
      }
      case Op.Watch: {
        // A scan's state forgets the dead ends behind it, where only a lookbehind gets to.
        if (deadEnds === undefined || pos < at) {
          pc += WIDTH
          continue
        }
        const known = nextDeadEnd(deadEnds, code[pc + 2], pos)
        if (resumed < 0) {
          if (known === pos) break
          // Backtracking comes back to this choice once the repeat and all that follows it have failed.
          unsure = Math.min(unsure, top)
          top = stacks.choose(top, ~pc, pos, height, 0)
          deadEnd = known
          pc += WIDTH
          continue
        }
        resumed = -1
        if (unsure > top) break
        // Finding the run's end again keeps the repeats free of bookkeeping.
        const from = pos
        pos = runEnd(program, a, text, pos, Math.min(end, known), end)
        steps += (pos - from) >> 2
        addDeadEnd(deadEnds, code[pc + 2], from, pos, end)
        break
      }
      case Op.Loop:
      case Op.Split: {
        if (code[pc] === Op.Loop) {
          const from = pos
          pos = skipRow(tables, code[pc + 5], text, pos, Math.min(end, pos + affordable(budget, steps)))
          steps += (pos - from) >> 2
        }
        const column = columnAt(text, pos, end)
        const second = tables[code[pc + 4] + column] === 1
        if (tables[code[pc + 3] + column] === 1) {
          if (second) top = stacks.choose(top, code[pc + 2], pos, height, 0)
          pc = a
        } else if (second) pc = code[pc + 2]
        else break
        continue
      }
      case Op.Jump:
        pc = a
        continue
      case Op.Anchor: {
        const anchor: Anchor = code[pc + 2]
        if (anchor === Anchor.LastLineEnd && pos >= far && pos < end) far = pos + 1
        if (anchor === Anchor.SearchStart) {
          if (pos !== attempt.searchStart) break
        } else if (anchor === Anchor.DocumentStart) {
          if (pos !== attempt.documentStart) break
        } else if (!anchorHolds(anchor, program.sets[a], text, pos, start, end, program.unicode)) break
        pc += WIDTH
        continue
      }
      case Op.Save:
        height = stacks.assign(frame + a, pos, height)
        pc += WIDTH
        continue
      case Op.Capture: {
        const other = memory[frame + a + 2]
        height = stacks.assign(frame + a, Math.min(pos, other), height)
        height = stacks.assign(frame + a + 1, Math.max(pos, other), height)
        pc += WIDTH
        continue
      }
      case Op.Clear:
        height = stacks.assign(frame + a, -1, height)
        pc += WIDTH
        continue
      case Op.IfEmpty:
        unsure = top
        pc = memory[frame + a] === pos ? code[pc + 2] : pc + WIDTH
        continue
      case Op.IfUnset:
        unsure = top
        pc = memory[frame + a] < 0 ? code[pc + 2] : pc + WIDTH
        continue
      case Op.Backreference: {
        unsure = top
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
        const callee = memory[Cell.Free]
        memory = stacks.reserve(callee + registers)
        for (let cell = CallFrame.Size; cell < capturesEnd; cell++)
          memory[callee + cell] = memory[frame + cell]
        memory[callee + CallFrame.ReturnTo] = pc + WIDTH
        memory[callee + CallFrame.Caller] = frame
        height = stacks.assign(Cell.Free, callee + registers, height)
        height = stacks.assign(Cell.CurrentFrame, (frame = callee), height)
        steps += registers >> 4
        pc = a
        continue
      }
      case Op.Return: {
        unsure = top
        const caller = memory[frame + CallFrame.Caller]
        if (a === 1) height = stacks.copyCaptures(frame, caller, capturesEnd, height)
        pc = memory[frame + CallFrame.ReturnTo]
        frame = caller
        height = stacks.assign(Cell.CurrentFrame, frame, height)
        continue
      }
      case Op.Fail:
        break
      case Op.Match:
        for (let cell = CallFrame.Size; cell < capturesEnd; cell++)
          attempt.captures[cell] = memory[frame + cell]
        result = pos
        break running
    }

    if (top === 0) break
    if (pos > far) far = pos
    const { choices, trail } = stacks
    top -= 4
    pc = choices[top]
    pos = choices[top + 1]
    for (const earlier = choices[top + 2]; height > earlier; height -= 2)
      memory[trail[height - 2]] = trail[height - 1]
    frame = memory[Cell.CurrentFrame]
    if (pc < 0) {
      pc = ~pc
      resumed = choices[top + 3]
    }
  }

  if (pos > far) far = pos
  attempt.read = far + (far < end && (text.charCodeAt(far) & 0xfc00) === 0xd800 ? 2 : 1)
  attempt.steps = steps
  if (steps > CHECK_INTERVAL) stacks.shrink()
  return result
}
