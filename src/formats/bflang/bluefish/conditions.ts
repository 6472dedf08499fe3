import type { XmlElement } from "../../xml/element.js"
import { quote } from "../../io/source.js"
import type { Condition } from "../grammar.js"
import { blockKey, type BluefishBuilder } from "./builder.js"

/** Reads the `condition_…` attributes. What they name is looked up at the end of the file. */
export function readCondition(builder: BluefishBuilder, element: XmlElement): Condition | undefined {
  const { options } = builder
  const mode = options.number(element, "condition_mode") ?? 0
  if (mode < 1 || mode > 4) return undefined
  const ofContext = mode <= 2
  const id = options.text(element, ofContext ? "condition_contextref" : "condition_blockstartidref") ?? ""
  const relation = Math.max(-1, options.number(element, "condition_relation") ?? 0)
  const condition: Condition = { relation, negate: mode % 2 === 0 }
  builder.deferred.push(() => {
    const found = (ofContext ? builder.contextIds : builder.ruleIds).get(id)
    if (found === undefined)
      builder.warn(
        element,
        `The condition names ${quote(id)}, but no ${ofContext ? "context" : "pattern"} has that id.`,
      )
    else if (ofContext) condition.context = found
    else condition.block = blockKey(found)
  })
  return condition
}
