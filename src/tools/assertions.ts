// Reads the assertions of a sample file. Each is a comment that speaks of the line of text above it:
//
//   let x = 1
//   // <- keyword
//   //      ^ number
import type { Span } from "../module/span.js"

/** A line of a sample that is scanned. */
interface TextLine {
  readonly text: string
  /** Its number in the sample, and its offset in the text without assertions. */
  readonly number: number
  readonly offset: number
}

export interface Assertion {
  /** The number of its own line. */
  readonly number: number
  /** The line that it speaks of, which is missing at the top of a file. */
  readonly about: TextLine | undefined
  /** The columns that it points at, from 0, in characters. */
  readonly columns: readonly Span[]
  readonly claims: readonly string[]
}

const commentOpener = /\/\/+|\/\*+|<!--|--+|#+|%+|;+|\(\*|\{-|\{#|::|[!'"*]|REM\b|dnl\b/
const assertionStart = new RegExp(`^([ \\t]*)(${commentOpener.source})[ \\t]*(<-|\\^[ \\t^]*)`, "i")
const commentCloser = /(-->|\*\/|\*\)|-\}|#\})$/

function readAssertion(line: string): Pick<Assertion, "columns" | "claims"> | undefined {
  const match = assertionStart.exec(line)
  if (!match) return undefined
  const [head, indent, opener, pointer] = match
  const rest = line.slice(head.length)
  const claims = rest.trimEnd().replace(commentCloser, "").trim()
  // Such lines as `#^foo`, `"^"` and `// <-- here` are text.
  const spaceAfterPointer = /\s$/.test(pointer) || /^\s/.test(rest)
  const startsLikeClaim = /^[\p{L}_@!]/u.test(claims)
  if (claims && !(spaceAfterPointer && startsLikeClaim)) return undefined
  // A quote opens a comment in some languages. If it comes again, it opened a string.
  if (/["']/.test(opener) && claims.includes(opener)) return undefined
  const columns =
    pointer === "<-"
      ? [{ from: indent.length, to: indent.length + 1 }]
      : Array.from(head.matchAll(/\^+/g), ({ 0: carets, index }) => ({
          from: index,
          to: index + carets.length,
        }))
  return { columns, claims: claims.split(",").map(claim => claim.trim()) }
}

/** Takes the assertions out, so that they can also stand inside strings and in languages without comments. */
export function splitSample(sample: string): { text: string; assertions: Assertion[] } {
  const lines: TextLine[] = []
  const assertions: Assertion[] = []
  let offset = 0
  for (const [index, text] of sample.split("\n").entries()) {
    const assertion = readAssertion(text)
    if (assertion) {
      assertions.push({ ...assertion, number: index + 1, about: lines.at(-1) })
    } else {
      lines.push({ text, number: index + 1, offset })
      offset += text.length + 1
    }
  }
  return { text: lines.map(line => line.text).join("\n"), assertions }
}

/** Whether a text holds any assertion. */
export function isSample(text: string): boolean {
  return text.split("\n").some(readAssertion)
}
