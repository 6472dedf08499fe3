import { withRoom } from "../../util/room.js"
import { CAPTURE_SIZE, CallFrame } from "./program.js"

const INITIAL_SIZE = 4096
/** What a stack shrinks to after a long attempt. */
const KEPT_SIZE = 1 << 18
/** The most numbers in each stack. An attempt that needs more gives up. */
const MAX_SIZE = 1 << 22

/** The first cells of `Stacks.memory`. */
export const enum Cell {
  /** Where the registers of the current call start. */
  CurrentFrame,
  /** Where free memory starts. */
  Free,
  FirstFrame,
}

/** The matcher's stacks. Their heights stay in its locals, and are passed in and out. */
class Stacks {
  /** Open choices, as four numbers: where to go on, the position, the trail's height, and one for a repeat's use. */
  choices: Int32Array = new Int32Array(INITIAL_SIZE)
  /** What backtracking undoes, as two numbers: a cell of `memory` and its earlier value. */
  trail: Int32Array = new Int32Array(INITIAL_SIZE)
  /** The `Cell`s, and then the registers of each call. */
  private memory: Int32Array = new Int32Array(INITIAL_SIZE)

  /** Gives the memory, with at least so many cells. */
  reserve(cells: number): Int32Array {
    if (cells > this.memory.length) this.memory = withRoom(this.memory, cells)
    return this.memory
  }

  /** Sets a cell so that backtracking restores it, and gives the trail's new height. */
  assign(cell: number, value: number, height: number): number {
    if (height + 2 > this.trail.length) this.trail = withRoom(this.trail, height + 2)
    const { trail, memory } = this
    trail[height] = cell
    trail[height + 1] = memory[cell]
    memory[cell] = value
    return height + 2
  }

  /** Copies the captures of one call's frame to another's, and gives the trail's new height. */
  copyCaptures(from: number, to: number, capturesEnd: number, height: number): number {
    const { memory } = this
    for (let register: number = CallFrame.Size; register < capturesEnd; register += CAPTURE_SIZE) {
      for (let cell = register; cell < register + 2; cell++)
        if (memory[to + cell] !== memory[from + cell])
          height = this.assign(to + cell, memory[from + cell], height)
    }
    return height
  }

  /**
   * Opens a choice, and gives the new height of `choices`. Backtracking goes on at `pc`. A repeat that must be resumed
   * passes its own address with the bits flipped, as -13 for 12, and then gets `kept` back.
   */
  choose(top: number, pc: number, pos: number, height: number, kept: number): number {
    if (top + 4 > this.choices.length) this.choices = withRoom(this.choices, top + 4)
    const { choices } = this
    choices[top] = pc
    choices[top + 1] = pos
    choices[top + 2] = height
    choices[top + 3] = kept
    return top + 4
  }

  overflow(top: number, height: number): boolean {
    return top > MAX_SIZE || height > MAX_SIZE || this.memory[Cell.Free] > MAX_SIZE
  }

  shrink(): void {
    if (this.choices.length > KEPT_SIZE) this.choices = new Int32Array(KEPT_SIZE)
    if (this.trail.length > KEPT_SIZE) this.trail = new Int32Array(KEPT_SIZE)
    if (this.memory.length > KEPT_SIZE) this.memory = new Int32Array(KEPT_SIZE)
  }
}

/** All attempts share these, as none is ever interrupted. */
export const stacks = /* @__PURE__ */ new Stacks()
