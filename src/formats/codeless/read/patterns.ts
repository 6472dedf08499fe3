import { parsePcre, PatternError, type PcreOptions } from "../../../match/backtrack/index.js"
import type { Place } from "../../../module/errors.js"
import { formatCount } from "../../io/limits.js"
import { quote } from "../../io/source.js"
import { patternKeys, type PatternRole, type PatternSet, type PatternSource } from "../definition.js"
import { PatternCompiler } from "../patterns.js"
import type { PlistString, Warn } from "../../plist/value.js"
import type { Fields } from "./fields.js"
import type { FeatureKey } from "./keys.js"

/** The most warnings for one pattern. */
const MAX_WARNINGS = 10
const MAX_PATTERN_LENGTH = 50_000
/** A named class stands for a large set of Unicode, and takes as long to compile as this much other text. */
const CLASS_LENGTH = 200
const namedClass = /\\[dhpsvw]|\[:/gi

/** The text of a pattern or class, and the means to report on places in it. */
export class PatternText {
  readonly source: string
  /** The length that counts towards the limits. */
  readonly length: number
  /** The text with the white space around it, of which `indent` characters come first. */
  private readonly padded: string
  private readonly indent: number
  private warnings = 0

  constructor(
    private readonly key: string,
    private readonly value: PlistString,
    private readonly warn: Warn,
  ) {
    const padded = value.text.replace(/\r\n?/g, "\n")
    this.padded = padded
    this.indent = padded.length - padded.trimStart().length
    let end = padded.trimEnd().length
    let backslashes = 0
    while (padded[end - 1 - backslashes] === "\\") backslashes++
    if (backslashes % 2) end++ // The escaped space belongs to the pattern.
    this.source = padded.slice(this.indent, end)
    const classes = this.source.slice(0, MAX_PATTERN_LENGTH).match(namedClass)?.length ?? 0
    this.length = this.source.length + CLASS_LENGTH * classes
  }

  get stored(): PatternSource {
    return { source: this.source, line: this.value.place.line, column: this.value.place.column }
  }

  private placeAt(offset: number): Place {
    const { file, line, column } = this.value.place
    const lines = this.value.verbatim ? this.padded.slice(0, this.indent + offset).split("\n") : [""]
    return {
      file,
      line: line + lines.length - 1,
      column: lines.length > 1 ? lines.at(-1)!.length + 1 : column,
    }
  }

  report(message: string, offset: number): void {
    if (this.warnings++ >= MAX_WARNINGS) return
    const near = this.source.slice(offset, offset + 16).split("\n")[0]
    this.warn(this.placeAt(offset), `${quote(this.key)}${near && `, at ${quote(near)}`}: ${message}.`)
  }

  /** Runs `compile` and reports its warnings and errors. */
  attempt<Result>(compile: (onWarning: NonNullable<PcreOptions["onWarning"]>) => Result): Result | undefined {
    try {
      if (this.length > MAX_PATTERN_LENGTH) {
        const note =
          this.source.length > MAX_PATTERN_LENGTH ? "" : `, with ${CLASS_LENGTH} for each class such as \\w`
        throw new PatternError(
          `It is longer than the limit of ${formatCount(MAX_PATTERN_LENGTH)} characters${note}`,
          0,
        )
      }
      return compile((message, offset) => this.report(message, offset))
    } catch (error) {
      if (!(error instanceof PatternError)) throw error
      this.warnings = 0
      this.report(`${error.message}. It is not used`, error.offset)
      return undefined
    }
  }

  /** Warns of what is valid but hardly meant. */
  checkSlips(): void {
    const { source, padded } = this
    if (source.startsWith("(x:")) this.report('This matches the text "x:". Write (?x: for extended mode', 0)
    const extended = /\(\?[a-z]{0,9}x[a-z-]{0,9}[:)]/.test(source)
    if (extended && source.includes("\xa0"))
      this.report(
        "A no-break space is matched even in extended mode. Use a plain space",
        source.indexOf("\xa0"),
      )
    if (!extended && padded !== source && !padded.includes("\n"))
      this.report("The spaces around a pattern are dropped. Write \\x20 to match one", 0)
  }
}

/** The patterns of `Language Features` that can be parsed. */
export function findPatterns(features: Fields<FeatureKey>): Map<PatternRole, PatternText> {
  const found = new Map<PatternRole, PatternText>()
  for (const [role, key] of Object.entries(patternKeys) as [PatternRole, FeatureKey][]) {
    const value = features.string(key)
    const text = value && new PatternText(key, value, features.warn)
    if (text?.source && text.attempt(() => parsePcre(text.source))) found.set(role, text)
  }
  return found
}

/** The patterns that still compile when they may call one another. */
export function checkPatterns(
  found: Map<PatternRole, PatternText>,
  rest: Omit<PatternSet, "patterns">,
): PatternSet {
  const patterns = Object.fromEntries([...found].map(([role, text]) => [role, text.stored]))
  const set = { ...rest, patterns }
  for (const [role, text] of found) {
    text.checkSlips()
    if (!text.attempt(onWarning => new PatternCompiler(set).get(role, onWarning))) delete patterns[role]
  }
  return set
}
