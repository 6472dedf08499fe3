import type { Text } from "@codemirror/state"
import { quote } from "../../formats/text/source.js"
import type { Span } from "../../module/marks.js"
import { readSettled } from "../scanned.js"
import { command, Exit, UsageError } from "./command.js"
import { languageAndDocument } from "./languages.js"
import { printColoured, printJson, printOutline, printRuns, printTrace } from "./listings.js"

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
  },

  async run(session, args, values) {
    const modes = (["json", "runs", "outline", "trace"] as const).filter(mode => values[mode])
    if (modes.length > 1)
      throw new UsageError(`--${modes[0]} and --${modes[1]} do not go together. Give one.`)
    const print = modes[0] ? listings[modes[0]] : printColoured
    const { module, document } = await languageAndDocument(session, args)
    await readSettled(module, document.text, runs =>
      print(session.out, runs, rangeOf(runs.doc, values.lines)),
    )
    return Exit.ok
  },
})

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
