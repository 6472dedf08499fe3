import { isSample } from "../assertions.js"
import { isDefinitionName } from "../definition.js"
import { linesOf } from "../excerpt.js"
import { textMateFormat } from "../formats/textmate.js"
import { testSample } from "../samples.js"
import { command, Exit } from "./command.js"
import { UsageError } from "./flags.js"
import { isLanguageName, languageFor, languageNamed, loadLanguage } from "./languages.js"
import { filesAt } from "./paths.js"
import { printProblem } from "./report.js"
import type { Session } from "./session.js"
import { counted, Style } from "./terminal.js"

export const test = command({
  usage: "[LANGUAGE] FILE...",
  summary: "run sample files whose comments assert kinds",
  details: `A comment line speaks of the nearest line above it that is no assertion:

  function area(r) {
  // <- keyword
  //       ^^^^ @outline function
  //               ^ bracket, @fold

Carets point at characters, and <- at the comment's own column. A claim is a kind,
LANGUAGE:KIND, @outline [KIND], @definition or @fold; !@ denies one of the last three.
Any comment marker will do, in any language: these lines are taken out before scanning.
A folder stands for all the files in it.`,
  flags: {},

  async run(session, args) {
    const { out } = session
    const named = args.length > 1 && (await namesLanguage(session, args[0]))
    const given = named ? await loadLanguage(session, await languageNamed(args[0])) : undefined
    const files = args.slice(named ? 1 : 0).flatMap(filesAt)
    if (!files.length) throw new UsageError("There is no sample to test. Name a file, or a folder with some.")

    let failed = 0
    for (const file of files) {
      const sample = await session.readDocument(file)
      const module = given ?? (await loadLanguage(session, await languageFor(sample)))
      const { assertions, failures } = await testSample(module, sample.text)
      const lines = sample.text.split("\n")
      for (const failure of failures)
        printProblem(out, { ...failure, file: sample.file, severity: "error" }, lines[failure.line - 1])
      if (failures.length) failed++
      const verdict = failures.length ? (["FAIL", Style.red] as const) : (["ok  ", Style.green] as const)
      out.line(verdict, ` ${sample.file} `, [
        `(${module.id}, ${counted(assertions, "assertion")})`,
        Style.grey,
      ])
    }
    out.line(`${files.length - failed} passed, ${failed} failed`)
    return failed ? Exit.problems : Exit.ok
  },
})

/** A language file can be a sample too, of the language that colours such files. Then it holds assertions. */
async function namesLanguage(session: Session, argument: string): Promise<boolean> {
  if (isDefinitionName(argument)) return !isSample(linesOf(await session.readBytes(argument)).join("\n"))
  // A grammar may be any `.json` file.
  if (/\.json$/i.test(argument)) return textMateFormat.recognizes!(await session.readDefinition(argument))
  return isLanguageName(argument)
}
