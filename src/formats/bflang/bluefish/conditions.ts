import type { XmlElement } from "../../xml/element.js"
import { quote } from "../../io/source.js"
import type { Condition } from "../grammar.js"
import { blockKey, type BluefishBuilder } from "./builder.js"

/** Reads the `condition_…` attributes. What they name is looked up at the end of the file. */
export function readCondition(builder: BluefishBuilder, element: XmlElement): Condition | undefined {
  const { options } = builder
  // Modes 1 and 2 need and forbid a context. Modes 3 and 4 need and forbid a block.
  const mode = options.number(element, "condition_mode") ?? 0
  if (mode < 1 || mode > 4) return undefined
  const ofContext = mode <= 2
  // Bluefish's manual names the element that starts a block with `condition_contextref` too.
  const blockId = ofContext ? undefined : options.text(element, "condition_blockstartidref")
  const id = blockId ?? options.text(element, "condition_contextref") ?? ""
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
