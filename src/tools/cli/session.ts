import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join, relative, resolve } from "node:path"
import { decodeBytes, decodeNamed, encodingNamed } from "../../formats/io/decode.js"
import { printable, quote, type SourceText } from "../../formats/io/source.js"
import type { LanguageError, LanguageWarning } from "../../module/errors.js"
import { linesOf } from "../excerpt.js"
import { explanationOf, folderReader, neighboursOf } from "../files.js"
import type { LanguageFile } from "../formats/format.js"
import { type commonFlags, UsageError, type Values } from "./flags.js"
import { printProblem, type Problem } from "./report.js"
import { type Host, Printer } from "./terminal.js"

const STDIN = "<stdin>"

function refusal(action: string, path: string, cause: unknown): UsageError {
  return new UsageError(`Cannot ${action} ${path}: ${explanationOf(cause)}`, { cause })
}

/** One run of the command: its streams, its common options, and the files that it has read. */
export class Session {
  readonly out: Printer
  readonly err: Printer
  /** The settings of the language's options. */
  readonly options: Readonly<Record<string, boolean>>
  readonly allowOutside: boolean
  private readonly language: string | undefined
  /** The encoding of source files, if the user has named one. */
  private readonly encoding: string | undefined
  /** By the name that places give: the path to show, and the content, from which lines are quoted. */
  private readonly sources = new Map<string, { path: string; bytes: Uint8Array; lines?: string[] }>()
  private stdinTaken = false

  constructor(
    private readonly host: Host,
    values: Values<typeof commonFlags>,
  ) {
    const color = values["no-color"] ? false : values.color
    this.out = new Printer(host.stdout, host.env, color)
    this.err = new Printer(host.stderr, host.env, color)
    this.options = Object.fromEntries((values.option ?? []).map(parseOption))
    this.allowOutside = values["allow-outside"] ?? false
    this.language = values.language
    this.encoding = values.encoding === undefined ? undefined : parseEncoding(values.encoding)
  }

  async readBytes(path: string): Promise<Uint8Array> {
    if (path !== "-") {
      try {
        return readFileSync(path)
      } catch (cause) {
        throw refusal("read", path, cause)
      }
    }
    if (this.stdinTaken) throw new UsageError("Standard input can stand for only one file.")
    this.stdinTaken = true
    const chunks: Uint8Array[] = []
    for await (const chunk of this.host.stdin) chunks.push(chunk)
    return Buffer.concat(chunks)
  }

  /**
   * Reads a text to be scanned, in the encoding that was named, or else as a language file is read. Its line breaks
   * become `\n`.
   */
  async readDocument(path: string): Promise<SourceText> {
    const bytes = await this.readBytes(path)
    const file = path === "-" ? STDIN : path
    if (this.encoding) return decodeNamed(bytes, file, this.encoding, "Name another --encoding.")
    return decodeBytes(bytes, file, warning => this.warn(warning), "Name its encoding with --encoding.")
  }

  /** Reads a language file. The includes of one on standard input lie in the working folder. */
  async readDefinition(path: string): Promise<LanguageFile> {
    const file = path === "-" ? STDIN : path
    const content = await this.readBytes(path)
    const read = folderReader(dirname(file), this)
    this.sources.set(printable(file, 1000), { path: file, bytes: content })
    const include = (name: string): Uint8Array => {
      const bytes = read(name)
      const shown = relative(dirname(file), resolve(dirname(file), name))
      this.sources.set(printable(name, 200), { path: join(dirname(file), shown), bytes })
      return bytes
    }
    const neighbours = path === "-" ? undefined : () => neighboursOf(path)
    return { file, content, include, neighbours, language: this.language }
  }

  /** Writes a result to a file, or to standard output if there is none or it is `-`. */
  write(path: string | undefined, text: string): void {
    if (path === undefined || path === "-") return this.out.data(text)
    try {
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, text)
    } catch (cause) {
      throw refusal("write", path, cause)
    }
  }

  /** A line of a language file that was read. */
  sourceLine(file: string, line: number): string | undefined {
    const source = this.sources.get(file)
    if (!source) return undefined
    source.lines ??= linesOf(source.bytes)
    return source.lines[line - 1]
  }

  /** Prints a problem of a language file, with its line. */
  report(printer: Printer, problem: Problem): void {
    const { file, line } = problem
    printProblem(
      printer,
      { ...problem, file: this.sources.get(file)?.path ?? file },
      this.sourceLine(file, line),
    )
  }

  reportError(printer: Printer, { file, line, column, reason }: LanguageError): void {
    this.report(printer, { file, line, column, severity: "error", message: reason })
  }

  warn(warning: LanguageWarning): void {
    this.report(this.err, { ...warning, severity: "warning" })
  }
}

/** Reads `NAME=on` or `NAME=off`. A name alone means on. */
function parseOption(setting: string): [string, boolean] {
  const match = /^([^=]+)(?:=(on|true|1|off|false|0))?$/i.exec(setting)
  if (!match) throw new UsageError(`--option ${quote(setting)} is not understood. Write NAME=on or NAME=off.`)
  const [, name, value = "on"] = match
  return [name, /^(on|true|1)$/i.test(value)]
}

function parseEncoding(label: string): string {
  const encoding = encodingNamed(label)
  if (encoding) return encoding
  throw new UsageError(
    `--encoding ${quote(label)} is unknown. Name one such as utf-8, windows-1251 or shift_jis.`,
  )
}
