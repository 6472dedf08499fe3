import { getIndentUnit, IndentContext, indentString } from "@codemirror/language"
import { kindAt } from "../../runs/runs.js"
import { breakLines } from "./enter.js"

/** Follows the first of the language's `onEnterRules` that fits the text around the caret. */
export const followEnterRules = /* @__PURE__ */ breakLines((state, runs, pos) => {
  const { module } = kindAt(runs, Math.max(0, pos - 1)) ?? runs
  const { doc } = state
  const line = doc.lineAt(pos)
  const after = line.text.slice(pos - line.from)
  const rule = module.layout?.patterns?.onEnterRules?.find(
    ({ beforeText, afterText, previousLineText }) =>
      beforeText.test(line.text.slice(0, pos - line.from)) &&
      (afterText?.test(after) ?? true) &&
      (previousLineText?.test(line.from ? doc.lineAt(line.from - 1).text : "") ?? true),
  )
  if (!rule) return undefined
  const own = new IndentContext(state, { simulateBreak: pos }).lineIndent(pos, -1)
  const steps = { none: 0, indent: 1, indentOutdent: 1, outdent: -1 }[rule.indent]
  const column = Math.max(0, own + steps * getIndentUnit(state) - (rule.removeText ?? 0))
  // A tab that is appended stands for the step in.
  const appended = steps > 0 ? rule.appendText?.replace(/^\t/, "") : rule.appendText
  return {
    from: pos,
    to: line.to - after.trimStart().length,
    line: indentString(state, column) + (appended ?? ""),
    below: rule.indent === "indentOutdent" ? indentString(state, own) : undefined,
  }
})
