import { LanguageError, type Place } from "../../module/errors.js"
import { hideUrlSecrets } from "./secrets.js"

/** The text of a language file. Its line breaks are all `\n`, which moves no line and no column. */
export class SourceText {
  private lineStarts: number[] | undefined

  constructor(
    readonly file: string,
    readonly text: string,
  ) {}

  placeAt(offset: number): Place {
    this.lineStarts ??= findLineStarts(this.text)
    const starts = this.lineStarts
    let low = 0
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >> 1
      if (starts[middle] <= offset) low = middle
      else high = middle
    }
    return { file: this.file, line: low + 1, column: offset - starts[low] + 1 }
  }

  errorAt(offset: number, reason: string, options?: { cause?: unknown }): LanguageError {
    return new LanguageError(reason, this.placeAt(offset), options)
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0]
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1)
  return starts
}

/** The place for a fault of a file as a whole. */
export function startOf(file: string): Place {
  return { file, line: 1, column: 1 }
}

/** Text from a file, made short and free of control characters, to be shown in a message. */
export function printable(text: string, maxLength = 60): string {
  const short = text.length > maxLength ? text.slice(0, maxLength) + "…" : text
  return short.replace(/[\p{Cc}\p{Bidi_Control}]/gu, char => `\\u{${char.charCodeAt(0).toString(16)}}`)
}

/** Text from a file, made `printable` and put in quotes. */
export function quote(text: string): string {
  return `"${printable(text)}"`
}

/** What a thrown value says, without the secrets of any address in it. */
export function messageOf(error: unknown): string {
  return printable(hideUrlSecrets(error instanceof Error ? error.message : String(error)), 400)
}
