import { isCssColor } from "../../../util/css.js"
import { quote } from "../../io/source.js"
import type { PlistString, Warn } from "../../plist/value.js"

/** A CSS colour for BBEdit's `rgb(r, g, b)`, or for any that CSS knows. */
export function readColor({ text, place }: PlistString, warn: Warn): string | undefined {
  const color = text.trim()
  const parts = /^rgb\((\s*[\d.]+)\s*,(\s*[\d.]+)\s*,(\s*[\d.]+)\s*\)$/i.exec(color)?.slice(1).map(Number)
  if (parts?.some(part => part > 255))
    warn(place, `The parts of ${quote(color)} go up to 255. More is read as 255.`)
  if (parts && !parts.some(isNaN)) return `rgb(${parts.map(part => Math.min(255, part)).join(", ")})`
  if (isCssColor(color)) return color
  warn(place, `${quote(color)} is not a colour. Write rgb(red, green, blue).`)
  return undefined
}
