import type { LanguageWarning } from "../../module/errors.js"
import { decodeText, type FileContent } from "./decode.js"
import { formatCount, textLimits } from "./limits.js"
import { safeCause, secretsInName, withoutQuery } from "./secrets.js"
import { messageOf, printable, quote, type SourceText, startOf } from "./source.js"

/** Gives a file that a language file names. */
export type Include = (name: string) => FileContent

type Fail = (fault: string, options?: { cause?: unknown }) => never

/** Reads the files that one language file names, within the limits for all of them. */
export class IncludeReader {
  private count = 0

  /** `size` starts as the size of the main file. */
  constructor(
    private size: number,
    private readonly include: Include | undefined,
    private readonly onWarning: ((warning: LanguageWarning) => void) | undefined,
  ) {}

  /**
   * Reads the file `name`, or else the first of `fallbacks` that is there. `fail` is given the rest of a sentence that
   * starts with the file.
   */
  read(name: string, fail: Fail, fallbacks: readonly string[] = []): SourceText {
    const { include } = this
    if (!include) return fail('is needed here. Supply it through the "include" option.')
    if (++this.count > textLimits.includes) fail(`is past the limit of ${textLimits.includes} includes.`)
    const errors: unknown[] = []
    for (const candidate of [name, ...fallbacks]) {
      let content: FileContent | undefined
      try {
        content = include(candidate)
      } catch (error) {
        errors.push(error)
      }
      if (content != null) return this.decode(content, candidate, fail)
    }
    const elsewhere = fallbacks.map(other => ` It was also sought as ${quote(withoutQuery(other))}.`).join("")
    if (!errors.length) return fail(`is missing. Put it beside the file that names it.${elsewhere}`)
    const cause = safeCause(errors[0], secretsInName(name))
    return fail(`cannot be read: ${messageOf(cause)}${elsewhere}`, { cause })
  }

  private decode(content: FileContent, name: string, fail: Fail): SourceText {
    this.size += content.length
    if (this.size > textLimits.fileSize)
      fail(`makes the files together larger than the limit of ${formatCount(textLimits.fileSize)} bytes.`)
    const source = decodeText(content, printable(withoutQuery(name), 200), this.onWarning)
    if (!source.text.trim())
      this.onWarning?.({ ...startOf(source.file), message: "The file is empty, so it adds nothing." })
    return source
  }
}
