// The index alone, for an editor whose language is another package's. Nothing here may import the tree, the
// indentation or the typing help: a page that uses only this file does not load them.
import { EditorState, type Extension } from "@codemirror/state"
import { keymap } from "@codemirror/view"
import { checkModule } from "../../module/check.js"
import type { LanguageModule } from "../../module/module.js"
import { blockFolding } from "../blocks/fold.js"
import { completeInContext } from "../completion/complete.js"
import { definitionKeymap } from "../definition/go-to-definition.js"
import { definitionClick } from "../definition/link-pointer.js"
import { featureConfig } from "./features.js"
import { indexedModule, ownRunsOf, runsField } from "./field.js"
import { nameReader } from "./name-reader.js"
import { scanWorker } from "./worker.js"

/** The settings of `syntaxIndex`. */
export interface SyntaxIndexConfig {
  /** F12 and Ctrl- or Cmd-click go to a definition. @default true */
  readonly definitions?: boolean
  /** `definitions` binds its key. @default true */
  readonly keymap?: boolean
  /** The module is a source for CodeMirror's completion, beside those of the editor's language. @default false */
  readonly completion?: boolean
  /** That completion offers the module's snippets. @default true */
  readonly snippets?: boolean
  /** The module's blocks fold. Where the editor's language has a fold on the same line, ours wins. @default false */
  readonly folding?: boolean
}

// A language of ours has the same source in its own data.
const completionSource = /* @__PURE__ */ EditorState.languageData.of(state =>
  ownRunsOf(state) ? [] : [{ autocomplete: completeInContext }],
)

/**
 * Indexes a document beside any other language, or none. That language keeps its tree, colours, indentation, comments
 * and folds. The index serves go to definition, the outline, uses, sticky scroll and all the queries.
 *
 * An editor has one index. If its language comes from `syntaxRuns`, that module is the one that is scanned.
 *
 * @example
 * import { javascript } from "@codemirror/lang-javascript"
 * import js from "codemirror-syntax-runs/languages/javascript"
 *
 * const extensions = [javascript(), syntaxIndex(js), outlinePanel(), stickyScroll()]
 */
export function syntaxIndex(module: LanguageModule, config: SyntaxIndexConfig = {}): Extension {
  checkModule(module)
  const { definitions = true, keymap: bindsKeys = true, completion, snippets, folding } = config
  return [
    indexedModule.of(module),
    runsField,
    scanWorker,
    nameReader,
    definitions ? definitionClick : [],
    definitions && bindsKeys ? keymap.of(definitionKeymap) : [],
    completion ? [completionSource, featureConfig.of({ snippets })] : [],
    folding ? blockFolding : [],
  ]
}
