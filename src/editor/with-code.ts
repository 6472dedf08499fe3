import { EditorView, logException } from "@codemirror/view"
import type * as OnDemand from "./on-demand.js"

let loading: Promise<typeof OnDemand> | undefined
export let loaded: typeof OnDemand | undefined

/** Acts at once if the code that loads on demand is here, and otherwise, answering `undefined`, when it is. */
export function withCode<T>(view: EditorView, act: (code: typeof OnDemand) => T): T | undefined {
  if (loaded) return act(loaded)
  if (!loading) (loading = import("./on-demand.js")).catch(error => logException(view.state, error))
  loading.then(
    code => act((loaded = code)),
    () => {},
  )
  return undefined
}

/** Fetches the code on focus, so that it is all but always there in time for a key. */
export const loadOnFocus = /* @__PURE__ */ EditorView.domEventHandlers({
  focus: (_, view) => withCode(view, () => {}),
})
