import type { Command } from "./command.js"
import { commonFlags, type Flags } from "./flags.js"

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length))
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}\n`).join("")
}

function flagList(flags: Flags): string {
  return columns(
    Object.entries(flags).map(([name, { short, value, help }]) => [
      `${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`,
      help,
    ]),
  )
}

export function generalHelp(commands: ReadonlyMap<string, Command>): string {
  return `Usage: syntax-runs COMMAND [OPTIONS] ...

Commands:
${columns([...commands].map(([name, { usage, summary }]) => [`${name} ${usage}`, summary]))}
LANGUAGE is a bundled name, a .bflang2 or codeless .plist file, a TextMate grammar,
or a name from @shikijs/langs if that is installed. When it is left out, it is
chosen from the file's name. A FILE of - is standard input, and globs such as
"samples/**/*.js" are expanded.

Options:
${flagList({ ...commonFlags, version: { type: "boolean", help: "show the version" } })}
Exit codes: 0 all is well, 1 a file has errors or a test failed, 2 wrong arguments
or a file that cannot be read or written.

"syntax-runs COMMAND --help" tells more about a command.
`
}

export function commandHelp(name: string, { usage, summary, details, flags }: Command): string {
  return `Usage: syntax-runs ${name} [OPTIONS] ${usage}

${summary[0].toUpperCase()}${summary.slice(1)}.
${details ? `\n${details}\n` : ""}
Options:
${flagList({ ...flags, ...commonFlags })}`
}
