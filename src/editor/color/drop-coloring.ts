import type { StateCommand } from "@codemirror/state"
import { restartScan, runsOf } from "../core/field.js"

/**
 * Drops all colouring, so that the module is asked again. Use it when something that the module depends on has changed.
 *
 * @example
 * knownNames.add("sprocket")
 * dropColoring(view)
 */
export const dropColoring: StateCommand = ({ state, dispatch }) => {
  if (!runsOf(state)) return false
  dispatch(state.update({ effects: restartScan.of(null) }))
  return true
}
