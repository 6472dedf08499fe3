// The help that a language gives while text is typed, each part behind its switch.
import { type Extension, Prec } from "@codemirror/state"
import { type KeyBinding, keymap } from "@codemirror/view"
import type { FeatureConfig } from "../core/features.js"
import { breakBetweenTags } from "./between-tags.js"
import { closeTags } from "./close-tags.js"
import { continueComment, endComment } from "./continue-comment.js"
import { followEnterRules } from "./enter-rules.js"
import { continueMarkers, deleteMarker } from "./markers.js"

export function typingHelp(config: FeatureConfig): Extension {
  const keys: KeyBinding[] = []
  if (config.continueComments !== false) keys.push({ key: "Enter", run: continueComment })
  if (config.continueLists !== false)
    keys.push({ key: "Enter", run: continueMarkers }, { key: "Backspace", run: deleteMarker })
  if (config.indentation !== false)
    keys.push({ key: "Enter", run: breakBetweenTags }, { key: "Enter", run: followEnterRules })
  return [
    config.closeTags === false ? [] : closeTags,
    config.continueComments === false ? [] : endComment,
    config.keymap === false ? [] : Prec.high(keymap.of(keys)),
  ]
}
