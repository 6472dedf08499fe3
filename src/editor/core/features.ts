import { type EditorState, type Extension, Facet } from "@codemirror/state"

/** The features that `syntaxRuns` brings. Each is on unless it is set to `false`. */
export interface FeatureConfig {
  /** Blocks fold with CodeMirror's fold gutter and fold commands. */
  readonly folding?: boolean
  /** The two ends of a block light up while the caret is on one. */
  readonly blockMatching?: boolean
  /** F12 and Ctrl- or Cmd-click go to a definition. */
  readonly definitions?: boolean
  /** The language is a source for CodeMirror's completion. */
  readonly completion?: boolean
  /** Completion offers the language's snippets. */
  readonly snippets?: boolean
  /** Reference texts show on hover and beside completions. */
  readonly references?: boolean
  /** CodeMirror's comment commands get the markers of the context. */
  readonly comments?: boolean
  /** Lines indent and outdent themselves. Without this, a new line copies the indentation. */
  readonly indentation?: boolean
  /** A typed `>` adds the element's end tag, and `</` is completed. */
  readonly closeTags?: boolean
  /** Enter in a documentation comment starts the new line with a star. */
  readonly continueComments?: boolean
  /** Enter continues a list or a quote, and Backspace removes its marker. */
  readonly continueLists?: boolean
  /** The language chooses which brackets and quotes close themselves. */
  readonly closeBrackets?: boolean
  /** The language adds characters to words. */
  readonly wordChars?: boolean
  /** The features bind their keys. */
  readonly keymap?: boolean
}

export const featureConfig = /* @__PURE__ */ Facet.define<FeatureConfig>()

/** A feature is off as soon as one configuration says so. */
export function isOn(state: EditorState, feature: keyof FeatureConfig): boolean {
  return state.facet(featureConfig).every(config => config[feature] !== false)
}

/** Makes a function that gives the parts of a feature, or nothing if this configuration turns it off. */
export function switchesOf(
  config: FeatureConfig,
): (feature: keyof FeatureConfig, ...parts: Extension[]) => Extension {
  return (feature, ...parts) => (config[feature] === false ? [] : parts)
}
