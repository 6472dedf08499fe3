// The help that a language gives while text is typed, each part behind its switch. Indentation itself is in
// `../indent`.
import { type Extension, Prec } from "@codemirror/state"
import { type KeyBinding, keymap } from "@codemirror/view"
import { type FeatureConfig, switchesOf } from "../core/features.js"
import { directIndentation } from "../indent/indent.js"
import { breakBetweenTags } from "./between-tags.js"
import { closeTags } from "./close-tags.js"
import { continueComment, endComment } from "./continue-comment.js"
import { followEnterRules } from "./enter-rules.js"
import { continueMarkers, deleteMarker } from "./markers.js"

const commentKeys: readonly KeyBinding[] = [{ key: "Enter", run: continueComment }]
const listKeys: readonly KeyBinding[] = [
  { key: "Enter", run: continueMarkers },
  { key: "Backspace", run: deleteMarker },
]
const indentKeys: readonly KeyBinding[] = [
  { key: "Enter", run: breakBetweenTags },
  { key: "Enter", run: followEnterRules },
]

/**
 * The keys that continue comments, lists and quotes, and make room between two tags. `syntaxRuns` binds them unless
 * its `keymap` is off. They must come before `defaultKeymap`, to which they pass a key that they have no use for.
 */
export const typingKeymap: readonly KeyBinding[] = /* @__PURE__ */ commentKeys.concat(listKeys, indentKeys)

export function typingHelp(config: FeatureConfig): Extension {
  const when = switchesOf(config)
  const keys = (bindings: readonly KeyBinding[]): Extension => when("keymap", Prec.high(keymap.of(bindings)))
  return [
    when("closeTags", closeTags),
    when("continueComments", endComment, keys(commentKeys)),
    when("continueLists", keys(listKeys)),
    when("indentation", directIndentation, keys(indentKeys)),
  ]
}
