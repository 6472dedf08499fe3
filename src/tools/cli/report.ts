import type { Place } from "../../module/errors.js"
import { excerptOf } from "../excerpt.js"
import { type Printer, Style } from "./terminal.js"

/** Something wrong at a place in a file. */
export interface Problem extends Place {
  readonly severity: "error" | "warning"
  readonly message: string
  /** How many characters to underline. @default 1 */
  readonly length?: number
}

/** Prints `file:line:column: severity: message`, then the line with carets under the place. */
export function printProblem(out: Printer, problem: Problem, sourceLine: string | undefined): void {
  const { file, line, column, severity, message, length } = problem
  const color = severity === "error" ? Style.red : Style.yellow
  out.line([`${file}:${line}:${column}:`, Style.bold], " ", [`${severity}:`, color], " ", message)
  if (!sourceLine) return

  const [shown, pointer] = excerptOf(sourceLine, column, length)
  const number = String(line).padStart(5)
  out.line([`${number} | `, Style.grey], shown)
  out.line([`${" ".repeat(number.length)} | `, Style.grey], [pointer, color])
}
