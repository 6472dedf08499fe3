// The command line: finds the command, reads its arguments, and turns errors into exit codes.
import { readFileSync } from "node:fs"
import { parseArgs } from "node:util"
import { quote } from "../../formats/io/source.js"
import { LanguageError } from "../../module/errors.js"
import { packageFile } from "../package-files.js"
import { check } from "./check.js"
import { type Command, Exit } from "./command.js"
import { commonFlags, type Flags, UsageError, type Values } from "./flags.js"
import { compile } from "./compile.js"
import { commandHelp, generalHelp } from "./help.js"
import { html } from "./html.js"
import { expandGlob } from "./paths.js"
import { scan } from "./scan.js"
import { Session } from "./session.js"
import { type Host, Style } from "./terminal.js"
import { test } from "./test.js"

const commands = new Map<string, Command>(Object.entries({ check, scan, test, html, compile }))

/** Runs the command line and gives its exit code. */
export async function main(argv: readonly string[], host: Host): Promise<number> {
  let session = new Session(host, {})
  try {
    const [name, ...rest] = argv[0] === "help" ? [...argv.slice(1), "--help"] : argv
    const command = commands.get(name)
    if (!command) return withoutCommand(session, name)
    const { values, positionals } = parse(name, rest, command.flags)
    session = new Session(host, values)
    if (!values.help) return await command.run(session, positionals.flatMap(expandGlob), values)
    session.out.text(commandHelp(name, command))
    return Exit.ok
  } catch (error) {
    if (error instanceof LanguageError) {
      session.reportError(session.err, error)
      return Exit.problems
    }
    if (!(error instanceof UsageError)) throw error
    session.err.line(["syntax-runs:", Style.red], " ", error.message)
    return Exit.misuse
  } finally {
    session.err.flush()
    session.out.flush()
  }
}

function withoutCommand({ out, err }: Session, argument: string | undefined): number {
  switch (argument) {
    case undefined:
      err.text(generalHelp(commands))
      return Exit.misuse
    case "-h":
    case "--help":
      out.text(generalHelp(commands))
      return Exit.ok
    case "--version":
      out.line(JSON.parse(readFileSync(packageFile("package.json"), "utf8")).version)
      return Exit.ok
  }
  const names = [...commands.keys()].join(", ")
  throw new UsageError(`There is no command ${quote(argument)}. Start with one of: ${names}.`)
}

function parse(name: string, args: string[], flags: Flags) {
  try {
    const { values, positionals } = parseArgs({
      args,
      options: { ...flags, ...commonFlags },
      allowPositionals: true,
    })
    return { values: values as Values<typeof commonFlags> & Values<Flags>, positionals }
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.(?:\s|$)/)
    throw new UsageError(`${cause}. See "syntax-runs ${name} --help".`)
  }
}
