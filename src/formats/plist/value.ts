import { LanguageError, type LanguageWarning, type Place } from "../../module/errors.js"
import { formatCount, textLimits } from "../io/limits.js"

/** A string, or a number as it is written. Old-style files have no other scalars. */
export interface PlistString {
  readonly type: "string"
  readonly place: Place
  readonly text: string
  /** Each line break in `text` is one in the file. */
  readonly verbatim?: boolean
}

export interface PlistEntry {
  readonly key: PlistString
  readonly value: PlistValue
}

export interface PlistDictionary {
  readonly type: "dictionary"
  readonly place: Place
  /** In the file's order, with any repeated keys. */
  readonly entries: readonly PlistEntry[]
}

/** A value of a property list, and where it stands in its file. */
export type PlistValue =
  | PlistString
  | PlistDictionary
  | { readonly type: "array"; readonly place: Place; readonly items: readonly PlistValue[] }
  | { readonly type: "boolean"; readonly place: Place; readonly value: boolean }
  | { readonly type: "data"; readonly place: Place }

/** Refuses the value at `place` if it is one too many, or too deep. */
export function checkValueLimits(count: number, depth: number, place: Place): void {
  if (depth > textLimits.nesting)
    throw new LanguageError(
      `Values nest more than ${textLimits.nesting} deep, the limit, or one holds itself.`,
      place,
    )
  if (count > textLimits.values)
    throw new LanguageError(`There are more than ${formatCount(textLimits.values)} values, the limit.`, place)
}

export type Warn = (place: Place, message: string) => void

const MAX_WARNINGS = 200

/** Passes on the first warnings of a file. */
export function warner(onWarning?: (warning: LanguageWarning) => void): Warn {
  let count = 0
  return ({ file, line, column }, message) => {
    count++
    if (count <= MAX_WARNINGS) onWarning?.({ file, line, column, message })
    else if (count === MAX_WARNINGS + 1)
      onWarning?.({
        file,
        line,
        column,
        message: `There are more than ${MAX_WARNINGS} warnings. The rest are left out.`,
      })
  }
}
