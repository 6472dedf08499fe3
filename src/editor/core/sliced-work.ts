import { whenIdle } from "./idle.js"

/** Work that pauses often, so that it can be spread over several tasks. */
export type Steps<Result> = Generator<unknown, Result, undefined>

/** How many items a loop handles between two pauses. */
export const STEP_SIZE = 512

/** The length of a slice that does not run in idle time. */
const SLICE_MILLISECONDS = 8

/** Calls `slice` later with the milliseconds that it may take. Returns a way to cancel. */
type Scheduler = (slice: (milliseconds: number) => void) => () => void

/** A scheduler that waits so many milliseconds, whether or not the page is idle then. */
function after(delay: number): Scheduler {
  return slice => {
    const timer = setTimeout(slice, delay, SLICE_MILLISECONDS)
    return () => clearTimeout(timer)
  }
}

/** Runs one job at a time, in slices that leave the page responsive. */
export class SlicedWork {
  private cancelSlice: (() => void) | undefined

  constructor(private readonly onError: (error: unknown) => void) {}

  get busy(): boolean {
    return !!this.cancelSlice
  }

  /**
   * Replaces any work in progress. With a delay it runs in idle time. Without, the user is waiting: the first
   * slice runs at once, so small work is done on return. `done` also gets the milliseconds that it all took.
   */
  start<Result>(steps: Steps<Result>, done: (result: Result, cost: number) => void, delay?: number): void {
    this.cancel()
    const schedule = delay === undefined ? after(0) : whenIdle
    let cost = 0
    const slice = (milliseconds: number) => {
      this.cancelSlice = undefined
      const start = performance.now()
      try {
        let step = steps.next()
        while (!step.done && performance.now() - start < milliseconds) step = steps.next()
        cost += performance.now() - start
        if (step.done) done(step.value, cost)
        else this.cancelSlice = schedule(slice)
      } catch (error) {
        this.onError(error)
      }
    }
    if (delay === undefined) slice(SLICE_MILLISECONDS)
    else this.cancelSlice = after(delay)(slice)
  }

  cancel(): void {
    this.cancelSlice?.()
    this.cancelSlice = undefined
  }
}
