import { ViewPlugin } from "@codemirror/view"
import { Budget } from "../../runs/scan/budget.js"
import { whenIdle } from "../core/idle.js"

/** Runs work that a feature can do without, and drops it when the editor goes. */
export const idleJob = /* @__PURE__ */ ViewPlugin.define(() => {
  let cancel: (() => void) | undefined

  /** Calls `step` in idle time for as long as it tells that work is left, unless a job is under way. */
  function start(step: (budget: Budget) => boolean | undefined): void {
    cancel ??= whenIdle(milliseconds => {
      cancel = undefined
      if (step(new Budget(Infinity, milliseconds))) start(step)
    })
  }

  // `cancel` stays set, so that nothing starts once the editor is gone.
  return { start, destroy: () => (cancel ??= () => {})() }
})
