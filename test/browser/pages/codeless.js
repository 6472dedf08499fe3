import { autocompletion } from "@codemirror/autocomplete"
import { foldGutter } from "@codemirror/language"
import { EditorView, lineNumbers } from "@codemirror/view"
import { outlinePanel, syntaxRuns } from "codemirror-syntax-runs"
import { loadCodeless } from "codemirror-syntax-runs/codeless"
import source from "../../../demo/examples/zig.plist?raw"
import doc from "../../../demo/examples/zig.sample.zig?raw"

const extensions = [
  syntaxRuns(loadCodeless(source)),
  lineNumbers(),
  foldGutter(),
  autocompletion(),
  outlinePanel(),
]
window.view = new EditorView({ parent: document.body, doc, extensions })
window.view.focus()
