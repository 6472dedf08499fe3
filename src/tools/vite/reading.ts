import { basename, dirname, resolve } from "node:path"
import type { Rollup } from "vite"
import type { Place } from "../../module/errors.js"
import { excerptOf, linesOf } from "../excerpt.js"
import { diskFiles, neighboursOf } from "../files.js"
import type { LanguageFile } from "../formats/format.js"

/** One reading of a language file, which keeps what it has read in order to quote it. */
export class Reading {
  /** The paths of the file and of the includes that were asked for. */
  files: readonly string[]
  private readonly name: string
  private readonly contents = new Map<string, { bytes: Uint8Array; lines?: string[] }>()

  constructor(
    readonly path: string,
    private readonly building: boolean,
  ) {
    this.name = basename(path)
    this.files = [resolve(path)]
  }

  /** The file goes by its bare name, which keeps the paths of this machine out of the bundle. */
  open(allowOutside: boolean | undefined): LanguageFile {
    const disk = diskFiles(this.path, { allowOutside })
    this.files = disk.files
    const keep = (name: string, bytes: Uint8Array) => {
      this.contents.set(name, { bytes })
      return bytes
    }
    return {
      file: this.name,
      content: keep(this.name, disk.content),
      include: name => keep(name, disk.include(name)),
      neighbours: () => neighboursOf(this.path),
    }
  }

  /** A message as Vite shows it: with its place, and its line above a caret. */
  log(message: string, { file, line, column }: Place): Rollup.RollupLog {
    const [shown, pointer] = excerptOf(this.sourceLine(file, line), column)
    const frame = `${line} | ${shown}\n${" ".repeat(String(line).length)} | ${pointer}`
    // A build puts any place in the module's own file, so that of an include must go into the message.
    if (this.building && file !== this.name)
      return { message: `${file}:${line}:${column}: ${message}`, frame }
    const id = resolve(dirname(this.path), file)
    return { message, frame, id, loc: { file: id, line, column } }
  }

  private sourceLine(file: string, line: number): string {
    const content = this.contents.get(file)
    if (!content) return ""
    content.lines ??= linesOf(content.bytes)
    return content.lines[line - 1] ?? ""
  }
}
