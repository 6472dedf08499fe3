import { type EditorState, Facet } from "@codemirror/state"
import { logException } from "@codemirror/view"

/** A name that is defined in another of the host's documents. */
export interface ExternalName {
  readonly name: string
  /** The id of the only language in which completion offers it. */
  readonly language?: string
  /** One of CodeMirror's completion types, for the icon. @default "variable" */
  readonly type?: string
  /** Shown after it in the completion list, such as the name of its file. */
  readonly detail?: string
  /** Shows its definition. Without this, the name is only completed. */
  open?(): void
}

/** Gives completion and go to definition the names of other documents. Sources are asked at each use. */
export const externalNames = /* @__PURE__ */ Facet.define<(state: EditorState) => Iterable<ExternalName>>()

export function namesFromHost(state: EditorState): ExternalName[] {
  return state.facet(externalNames).flatMap(source => {
    try {
      return [...source(state)]
    } catch (error) {
      logException(state, error, "External names")
      return []
    }
  })
}
