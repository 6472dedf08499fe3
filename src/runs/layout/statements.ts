// Walks back over the joints between rows, to where a statement or a part of one starts.
import { hasSign, type Joint } from "./joints.js"
import type { Row } from "./rows.js"

/** What a walk needs to know of the block that it is in. */
export interface Surroundings {
  jointOf(row: Row): Joint | undefined
  /**
   * Whether a row stands further in than the block's first. If not, it is as good as the start of its statement,
   * which spares the walk through a long list.
   */
  standsIn(row: Row): boolean
}

/** Goes back from a row for as long as `crosses` allows the joints. */
export function walkBack(
  enclosure: Surroundings,
  row: Row,
  crosses: (joint: Joint, row: Row) => boolean,
): Row {
  for (;;) {
    const joint = enclosure.jointOf(row)
    if (!joint || !crosses(joint, row)) return row
    row = row.previous!
  }
}

/** The first row of the statement that a row belongs to. */
export function statementStart(enclosure: Surroundings, last: Row): Row {
  return walkBack(
    enclosure,
    last,
    ({ type }, row) => type === "sign" || type === "body" || enclosure.standsIn(row),
  )
}

/** The first row of the list item that a row belongs to. */
export function itemStart(enclosure: Surroundings, last: Row): Row {
  return walkBack(enclosure, last, joint => joint.type !== "item" && !hasSign(joint, "list"))
}

/** Like `statementStart`, but it stays within the body of a header, within a value, and after a row that is `first`. */
export function expressionStart(enclosure: Surroundings, last: Row, isFirst?: (row: Row) => boolean): Row {
  return walkBack(enclosure, last, (joint, row) => {
    if (isFirst?.(row)) return false
    if (joint.type === "sign") return joint.indent !== "value"
    if (joint.type === "item") return !hasValue(row) && enclosure.standsIn(row)
    return joint.type === "rest" && enclosure.standsIn(row)
  })
}

function hasValue({ layout, code }: Row): boolean {
  return !!layout.continuations?.some(rule => rule.indent === "value" && code.has(rule.after))
}
