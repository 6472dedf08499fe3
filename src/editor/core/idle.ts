const MIN_SLICE = 4
const MAX_SLICE = 16
/** A busy page still gets a slice this often. */
const MAX_DELAY = 100

/** Calls `work` with the milliseconds that it may take, when the page is idle. Returns a way to cancel. */
export function whenIdle(work: (milliseconds: number) => void): () => void {
  if (typeof requestIdleCallback === "undefined") {
    const timer = setTimeout(() => work(MAX_SLICE / 2), MIN_SLICE)
    return () => clearTimeout(timer)
  }
  const request = requestIdleCallback(
    deadline => work(Math.max(MIN_SLICE, Math.min(MAX_SLICE, deadline.timeRemaining()))),
    { timeout: MAX_DELAY },
  )
  return () => cancelIdleCallback(request)
}
