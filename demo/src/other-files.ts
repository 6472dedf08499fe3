import type { EditorState, Extension } from "@codemirror/state"
import { EditorView } from "@codemirror/view"
import { type ExternalName, externalNames, identifiers } from "codemirror-syntax-runs"
import type { OpenFile, Workbench } from "./workbench.js"

/** `identifiers` scans all of a file, which should not hold up a key. */
const MAX_LENGTH = 1_000_000

const known = new WeakMap<EditorState, ExternalName[]>()

function namesIn(workbench: Workbench, file: OpenFile): ExternalName[] {
  const names =
    known.get(file.state) ??
    Array.from(identifiers(file.state), ({ name, language, from, to }) => ({
      name,
      language,
      detail: file.name,
      async open() {
        await workbench.show(file)
        const effects = EditorView.scrollIntoView(from, { y: "center" })
        workbench.view.dispatch({ selection: { anchor: from, head: to }, effects })
      },
    }))
  known.set(file.state, names)
  return names
}

/** Completion and go to definition reach into the other files that the user opened. */
export function namesInOtherFiles(workbench: Workbench): Extension {
  return externalNames.of(() =>
    workbench.files
      .filter(file => file !== workbench.file && !file.isSample && file.state.doc.length <= MAX_LENGTH)
      .flatMap(file => namesIn(workbench, file)),
  )
}
