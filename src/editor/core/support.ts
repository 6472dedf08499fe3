// `syntaxRuns`, and the list of features that it turns on. `field.ts` explains the folder.
import { defaultHighlightStyle, LanguageSupport, syntaxHighlighting } from "@codemirror/language"
import { Compartment, type Extension, Facet, Prec } from "@codemirror/state"
import { type KeyBinding, keymap } from "@codemirror/view"
import type { LanguageModule } from "../../module/module.js"
import { memoized } from "../../util/cache.js"
import { type RunStyleConfig, runStyleConfig, runStyles } from "../color/decorations.js"
import { editorTheme } from "../color/editor-colors.js"
import { definitionKeymap } from "../definition/go-to-definition.js"
import { type FeatureConfig, featureConfig, switchesOf } from "./features.js"
import { blockFolding } from "../blocks/fold.js"
import { nameReader } from "./name-reader.js"
import { typingHelp } from "../typing/typing-help.js"
import { languageOf } from "./language.js"
import { definitionClick } from "../definition/link-pointer.js"
import { blockKeymap, blockMatching, tagAndWordKeymap } from "../blocks/match-blocks.js"
import { referenceKeymap } from "../help/help-url.js"
import { referenceHover } from "../help/hover.js"

export interface SyntaxRunsConfig extends RunStyleConfig, FeatureConfig {}

/** Where the language goes once its options are changed. It leaves the editor along with its support. */
export const optionsCompartment = /* @__PURE__ */ Facet.define<Compartment>()

/**
 * A module has one such compartment. React's wrappers call `syntaxRuns` anew on each render, and CodeMirror keeps
 * what a compartment holds only while that same compartment is in the configuration.
 */
const optionsSlot = /* @__PURE__ */ memoized<LanguageModule, [], Extension>(() => {
  const compartment = new Compartment()
  return [optionsCompartment.of(compartment), compartment.of([])]
})

/** Gives an editor a language. */
export function syntaxRuns(module: LanguageModule, config: SyntaxRunsConfig = {}): LanguageSupport {
  const when = switchesOf(config)
  const keys = (bindings: readonly KeyBinding[]): Extension => when("keymap", keymap.of(bindings))
  return new LanguageSupport(languageOf(module), [
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    module.editorColors ? editorTheme(module.editorColors) : [],
    runStyleConfig.of(config),
    runStyles,
    featureConfig.of(config),
    optionsSlot(module),
    when("folding", blockFolding),
    when("blockMatching", blockMatching, keys(blockKeymap), Prec.high(keys(tagAndWordKeymap))),
    when("definitions", nameReader, definitionClick, keys(definitionKeymap)),
    when("completion", nameReader),
    when("references", referenceHover, keys(referenceKeymap)),
    typingHelp(config),
  ])
}
