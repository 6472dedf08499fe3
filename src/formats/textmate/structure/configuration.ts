// Reads a `language-configuration.json`.
import type { CommentTokens } from "../../../module/context.js"
import type { EnterRule, LinePatterns, LineTest } from "../../../module/layout.js"
import { messageOf } from "../../io/source.js"
import { type Data, type DataFile, isData, itemsOf, type Path, showPath, textOf } from "../read/data-file.js"
import type { Warn } from "../rules/grammar.js"
import { ConfigurationPattern } from "./line-test.js"

export type Pair = readonly [open: string, close: string]

/** What a configuration leaves out is `undefined`. */
export interface Configuration {
  readonly comments?: CommentTokens
  readonly brackets?: readonly Pair[]
  readonly closeBrackets?: readonly string[]
  readonly wordChars?: string
  /** The lines that start and end a region. */
  readonly markers?: { readonly start: LineTest; readonly end: LineTest }
  /** Indentation is syntax. */
  readonly offSide?: boolean
  readonly patterns?: LinePatterns
}

/** Each pair becomes a type of mark, and is tried wherever its first character stands. */
const MAX_PAIRS = 100
const MAX_ENTER_RULES = 100
const indentActions = ["none", "indent", "outdent", "indentOutdent"] as const

const section = (value: unknown): Data => (isData(value) ? value : {})

/** A pair is written `["(", ")"]` or `{"open": "(", "close": ")"}`. */
function pairOf(value: unknown): Pair | undefined {
  const { open = section(value)[0], close = section(value)[1] } = section(value)
  return textOf(open) && textOf(close) ? [String(open), String(close)] : undefined
}

function pairsOf(value: unknown): Pair[] | undefined {
  return Array.isArray(value)
    ? value
        .slice(0, MAX_PAIRS)
        .map(pairOf)
        .filter(pair => pair !== undefined)
    : undefined
}

function commentsOf({ lineComment, blockComment }: Data): CommentTokens | undefined {
  const line = textOf(isData(lineComment) ? lineComment.comment : lineComment)
  const block = pairOf(blockComment)
  if (!line && !block) return undefined
  return { ...(line && { line }), ...(block && { block: { open: block[0], close: block[1] } }) }
}

/** The openers of the pairs that CodeMirror can close: it knows four brackets, and any single or triple quote. */
function closableOpeners(pairs: readonly Pair[]): string[] {
  const closable = ([open, close]: Pair): boolean =>
    open === close ? /^(\W)(\1\1)?$/.test(open) : ["()", "[]", "{}", "<>"].includes(open + close)
  return pairs.filter(closable).map(([open]) => open)
}

/** CodeMirror has no pattern for words, but a list of characters: the signs that the pattern takes beside a letter. */
function signsInWords(pattern: ConfigurationPattern): string {
  return [..."!#$%&*+-./:<=>?@\\^|~'"]
    .filter(sign => [`a${sign}a`, sign + "a", "a" + sign].some(word => pattern.matchesAllOf(word)))
    .join("")
}

export function readConfiguration(file: DataFile, warn: Warn): Configuration {
  const { data } = file

  function patternAt(...path: Path): ConfigurationPattern | undefined {
    const written = path.reduce<unknown>((value, key) => section(value)[key], data)
    if (written === undefined || written === null || written === "") return undefined
    try {
      return new ConfigurationPattern(written)
    } catch (error) {
      const message = `The pattern ${showPath(path)} is faulty, and is left out: ${messageOf(error)}.`
      warn(() => ({ ...file.placeOf(path), message }))
      return undefined
    }
  }

  function enterRule(written: unknown, index: number): EnterRule[] {
    const keys = ["beforeText", "afterText", "previousLineText"]
    const tests = keys.map(key => patternAt("onEnterRules", index, key))
    const [beforeText, afterText, previousLineText] = tests
    // Without one of its tests, a rule would apply where it should not.
    if (!beforeText || keys.some((key, i) => section(written)[key] && !tests[i])) return []
    const action = section(section(written).action)
    const indent = indentActions.find(name => name === action.indent) ?? "none"
    const removeText = Number.isInteger(action.removeText) ? Number(action.removeText) : undefined
    return [
      { beforeText, afterText, previousLineText, indent, appendText: textOf(action.appendText), removeText },
    ]
  }

  const closing = pairsOf(data.autoClosingPairs ?? data.surroundingPairs ?? data.brackets)
  const words = patternAt("wordPattern")
  const start = patternAt("folding", "markers", "start")
  const end = patternAt("folding", "markers", "end")
  const patterns: LinePatterns = {
    increaseIndentPattern: patternAt("indentationRules", "increaseIndentPattern"),
    decreaseIndentPattern: patternAt("indentationRules", "decreaseIndentPattern"),
    indentNextLinePattern: patternAt("indentationRules", "indentNextLinePattern"),
    unIndentedLinePattern: patternAt("indentationRules", "unIndentedLinePattern"),
    onEnterRules: itemsOf(data.onEnterRules).slice(0, MAX_ENTER_RULES).flatMap(enterRule),
  }
  return {
    comments: commentsOf(section(data.comments)),
    brackets: pairsOf(data.brackets),
    closeBrackets: closing && closableOpeners(closing),
    wordChars: words && signsInWords(words),
    markers: start && end && { start, end },
    offSide: section(data.folding).offSide === true,
    patterns: isData(data.indentationRules) || patterns.onEnterRules!.length ? patterns : undefined,
  }
}
