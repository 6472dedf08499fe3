import type { Place } from "../../module/errors.js"
import { type Printer, Style } from "./terminal.js"

/** Something wrong at a place in a file. */
export interface Problem extends Place {
  readonly severity: "error" | "warning"
  readonly message: string
  /** How many characters to underline. @default 1 */
  readonly length?: number
}

/** A long line is shown from this far before the place to this far after it. */
const EXCERPT_REACH = 100

/** Prints `file:line:column: severity: message`, then the line with carets under the place. */
export function printProblem(out: Printer, problem: Problem, sourceLine: string | undefined): void {
  const { file, line, column, severity, message, length = 1 } = problem
  const colour = severity === "error" ? Style.red : Style.yellow
  out.line([`${file}:${line}:${column}:`, Style.bold], " ", [`${severity}:`, colour], " ", message)
  if (!sourceLine) return

  const at = column - 1
  const from = Math.max(0, at - EXCERPT_REACH)
  const before = (from ? "…" : "") + sourceLine.slice(from, at)
  const after = sourceLine.slice(at, at + EXCERPT_REACH)
  const number = String(line).padStart(5)
  out.line([`${number} | `, Style.grey], before + after + (at + after.length < sourceLine.length ? "…" : ""))
  const carets = "^".repeat(Math.max(1, blanked(after.slice(0, length)).length))
  out.line([`${" ".repeat(number.length)} | `, Style.grey], blanked(before), [carets, colour])
}

const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\uFF01-\uFF60]/u

/** White space that is as wide in a terminal as a text. */
function blanked(text: string): string {
  return text.replace(/[^\t]/gu, character =>
    /\p{M}/u.test(character) ? "" : wide.test(character) ? "  " : " ",
  )
}
