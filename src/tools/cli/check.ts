import { findInCatalog } from "../../formats/bflang/catalog.js"
import { quote } from "../../formats/io/source.js"
import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { bundledLanguages } from "../bundled.js"
import { embeddedSiblings, readLanguageFile } from "../definition.js"
import type { ReadLanguage } from "../formats/format.js"
import { command, Exit } from "./command.js"
import { UsageError } from "./flags.js"
import { definitionPath, languageNamed } from "./languages.js"
import type { Session } from "./session.js"
import { counted, Style } from "./terminal.js"

export const check = command({
  usage: "FILE...",
  summary: "find errors and warnings in language files",
  details: `Beside what loading finds (unknown ids, attributes and styles), it finds rules that can
never match, contexts that cannot end, and patterns that can run away. A comment with the
word syntax-runs-ignore on the line before silences a warning of these three sorts.`,
  flags: {
    strict: { type: "boolean", help: "exit with 1 for warnings too" },
  },

  async run(session, args, values) {
    if (!args.length) throw new UsageError("Name a language file to check, or - for standard input.")
    const { out } = session
    let errors = 0
    let warnings = 0
    for (const argument of args) {
      const found: LanguageWarning[] = []
      const error = await examine(session, definitionPath(await languageNamed(argument)), found)
      for (const warning of found.sort(byPlace)) session.report(out, { ...warning, severity: "warning" })
      if (error) session.reportError(out, error)
      warnings += found.length
      errors += error ? 1 : 0
    }
    const colorWithoutErrors = warnings ? Style.yellow : Style.green
    const color = errors ? Style.red : colorWithoutErrors
    out.line([`${counted(errors, "error")}, ${counted(warnings, "warning")}`, color])
    return errors || (warnings && values.strict) ? Exit.problems : Exit.ok
  },
})

const byPlace = (a: LanguageWarning, b: LanguageWarning): number =>
  a.file.localeCompare(b.file, "en") || a.line - b.line || a.column - b.column

/** Adds a file's warnings to `found`, and gives the error that stops it from loading, if there is one. */
async function examine(
  session: Session,
  path: string,
  found: LanguageWarning[],
): Promise<LanguageError | undefined> {
  try {
    const source = await session.readDefinition(path)
    const read = readLanguageFile(source, {
      options: session.options,
      onWarning: warning => found.push(warning),
    })
    found.push(...(await unknownEmbeds(source.file, read)))
    const isIgnored = ({ file, line }: LanguageWarning) =>
      session.sourceLine(file, line - 1)?.includes("syntax-runs-ignore")
    found.push(...read.check().filter(warning => !isIgnored(warning)))
    return undefined
  } catch (error) {
    if (error instanceof LanguageError) return error
    throw error
  }
}

async function unknownEmbeds(file: string, read: ReadLanguage): Promise<LanguageWarning[]> {
  const bundled = await bundledLanguages()
  const siblings = embeddedSiblings(file, read)
  return (read.embeds ?? [])
    .filter(({ name }) => !siblings.has(name) && !findInCatalog(bundled, name))
    .map(({ name, place }) => ({
      ...place,
      message: `No language is named ${quote(name)}. Name a bundled one, or put its file beside this one.`,
    }))
}
