import { afterEach, expect, test, vi } from "vitest"
import { idleJob } from "../../../src/editor/completion/idle-job.js"

afterEach(() => vi.useRealTimers())

test("a job runs until it is done, and one at a time", () => {
  vi.useFakeTimers()
  const job = idleJob.create()
  let steps = 0
  for (let i = 0; i < 2; i++) job.start(() => ++steps < 3)
  vi.runAllTimers()
  expect(steps).toBe(3)
})

test.each([true, false])("no timer outlives the editor; a job under way: %s", underWay => {
  vi.useFakeTimers()
  const job = idleJob.create()
  if (underWay) job.start(() => true)
  job.destroy()
  job.start(() => true)
  expect(vi.getTimerCount()).toBe(0)
})
