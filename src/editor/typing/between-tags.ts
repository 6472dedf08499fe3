import { getIndentUnit, indentString } from "@codemirror/language"
import { elementAround } from "../../runs/layout/elements.js"
import { breakLines, columnAfterBreak } from "./enter.js"

/** Between an element's two tags, starts an indented line and puts the end tag on the next. */
export const breakBetweenTags = /* @__PURE__ */ breakLines((state, runs, pos) => {
  const element = elementAround(runs, pos)
  if (element?.to !== pos || element.closer?.from !== pos) return undefined
  const column = columnAfterBreak(state, pos)
  const line = indentString(state, column + getIndentUnit(state))
  return { from: pos, to: pos, line, below: indentString(state, column) }
})
