import type { OutlineKind } from "../../../module/marks.js"
import { quote } from "../../io/source.js"
import { readColor } from "./color.js"
import type { Fields } from "./fields.js"
import type { TopKey } from "./keys.js"

const shapes = new Map<string, NonNullable<OutlineKind["badge"]>["shape"]>([
  ["default", undefined],
  ["square", "square"],
  ["circle", "circle"],
  ["triangle", "triangle"],
  ["roundRect", "rounded"],
])

/** BBEdit's names for badge colours. It publishes no values, so these are ours. */
const badgeColors = new Map([
  ["CodeSenseLightBlue", "#5b9bd5"],
  ["CodeSenseLightRed", "#e06c6c"],
  ["CodeSenseLightGreen", "#5fae6b"],
  ["CodeSenseLightPurple", "#a482d6"],
  ["CodeSenseOrange", "#e8923a"],
  ["MarkerBadgeColor", "#8a8f98"],
  ["BBEditDarkPurple", "#5b3f8f"],
])

/** The outline kinds that `BBLMFunctionItemKinds` declares. */
export function readBadges(top: Fields<TopKey>): OutlineKind[] {
  const table = top.dictionary("BBLMFunctionItemKinds")
  return [...(table?.entries.keys() ?? [])].flatMap(key => {
    const item = table!.dictionary(key)
    if (!item) return []
    const name = item.text("typeString")
    const label = item.text("displayName")
    if (!name || !label) {
      top.warn(item.place, 'A badge needs both "typeString" and "displayName". This one is passed over.')
      return []
    }
    const shape = item.string("labelBadgeShape")
    if (shape && !shapes.has(shape.text))
      top.warn(
        shape.place,
        `The shape ${quote(shape.text)} is unknown. Use one of: ${[...shapes.keys()].join(", ")}.`,
      )
    const colorName = item.string("labelColorName")
    const color = colorName && (badgeColors.get(colorName.text) ?? readColor(colorName, top.warn))
    const [letter] = item.text("labelCharacter") ?? key
    const badge = {
      letter,
      shape: shape && shapes.get(shape.text),
      color: color ?? badgeColors.get("CodeSenseLightBlue"),
    }
    return { name, label, badge }
  })
}
