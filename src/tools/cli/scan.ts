import type { Text } from "@codemirror/state"
import type { Grammar } from "../../formats/bflang/grammar.js"
import { quote } from "../../formats/io/source.js"
import type { Span } from "../../module/span.js"
import { isDefinitionName, readLanguageFile } from "../definition.js"
import { readSettled } from "../scanned.js"
import { command, Exit } from "./command.js"
import { UsageError } from "./flags.js"
import {
  definitionPath,
  isLanguageName,
  languageAndDocument,
  languageNamed,
  loadLanguage,
} from "./languages.js"
import { printColored, printJson, printOutline, printRuns, printTrace } from "./listings.js"
import type { Session } from "./session.js"
import { printTable } from "./table.js"

const listings = { json: printJson, runs: printRuns, outline: printOutline, trace: printTrace }

export const scan = command({
  usage: "[LANGUAGE] FILE",
  summary: "show the text in colour, or how it was scanned",
  flags: {
    json: { type: "boolean", help: "give runs, outline, blocks and identifiers as JSON" },
    runs: { type: "boolean", help: "list the runs and their kinds" },
    outline: { type: "boolean", help: "list the outline" },
    trace: { type: "boolean", help: "list the scanner's steps and its stack of contexts" },
    lines: { type: "string", value: "FROM-TO", help: "show only these lines; all are scanned" },
    table: { type: "boolean", help: "show the DFA of a context; this needs no FILE" },
    context: { type: "string", value: "NAME", help: "the context for --table, in place of the first" },
  },

  async run(session, args, given) {
    const values = { ...given, table: given.table || given.context !== undefined }
    const [mode, second] = (["json", "runs", "outline", "trace", "table"] as const).filter(
      mode => values[mode],
    )
    if (second) throw new UsageError(`--${mode} and --${second} do not go together. Give one.`)
    if (mode === "table") {
      printTable(session.out, await grammarFor(session, args), values.context)
      return Exit.ok
    }
    const print = mode ? listings[mode] : printColored
    const { language, document } = await languageAndDocument(session, args)
    const module = await loadLanguage(session, language)
    await readSettled(module, document.text, runs =>
      print(session.out, runs, rangeOf(runs.doc, values.lines)),
    )
    return Exit.ok
  },
})

async function grammarFor(session: Session, args: readonly string[]): Promise<Grammar> {
  const [only] = args
  const alone = args.length === 1 && (only === "-" || isDefinitionName(only) || (await isLanguageName(only)))
  const language = alone ? await languageNamed(only) : (await languageAndDocument(session, args)).language
  const source = await session.readDefinition(definitionPath(language))
  const read = readLanguageFile(source, {
    options: session.options,
    onWarning: warning => session.warn(warning),
  })
  if (read.grammar) return read.grammar
  throw new UsageError("This language has no tables: it is scanned with backtracking patterns. Try --trace.")
}

function rangeOf(doc: Text, lines: string | undefined): Span {
  if (lines === undefined) return { from: 0, to: doc.length }
  const match = /^(\d+)(?:-(\d*))?$/.exec(lines)
  const first = Number(match?.[1])
  const last = match?.[2] === "" ? Infinity : Number(match?.[2] ?? first)
  if (!(first >= 1 && first <= last))
    throw new UsageError(`${quote(lines)} is no range of lines. Write it as 12, 12-20 or 12-.`)
  if (first > doc.lines) throw new UsageError(`There is no line ${first}: the last is ${doc.lines}.`)
  return { from: doc.line(first).from, to: last < doc.lines ? doc.line(last + 1).from : doc.length }
}
