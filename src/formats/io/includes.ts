import type { LanguageWarning } from "../../module/errors.js"
import { decodeText, type FileContent } from "./decode.js"
import { formatCount, textLimits } from "./limits.js"
import { messageOf, printable, type SourceText, startOf } from "./source.js"

/** Gives a file that a language file names. */
export type Include = (name: string) => FileContent

/** Reads the files that one language file names, within the limits for all of them. */
export class IncludeReader {
  private count = 0

  /** `size` is that of the main file. */
  constructor(
    private size: number,
    private readonly include: Include | undefined,
    private readonly onWarning: ((warning: LanguageWarning) => void) | undefined,
  ) {}

  /** `fail` is given the rest of a sentence that starts with the file. */
  read(name: string, fail: (fault: string, options?: ErrorOptions) => never): SourceText {
    const { include } = this
    if (!include) return fail('is needed here. Supply it through the "include" option.')
    if (++this.count > textLimits.includes) fail(`is past the limit of ${textLimits.includes} includes.`)
    let content: FileContent | undefined
    try {
      content = include(name)
    } catch (cause) {
      fail(`cannot be read: ${messageOf(cause)}`, { cause })
    }
    if (content == null) return fail("is missing. Put it beside the file that names it.")
    if ((this.size += content.length) > textLimits.fileSize)
      fail(`makes the files together larger than the limit of ${formatCount(textLimits.fileSize)} bytes.`)
    const source = decodeText(content, printable(name, 200), this.onWarning)
    if (!source.text.trim())
      this.onWarning?.({ ...startOf(source.file), message: "The file is empty, so it adds nothing." })
    return source
  }
}
