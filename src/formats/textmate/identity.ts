import { defaultBudget } from "../../match/backtrack/budget.js"
import type { LanguageModule } from "../../module/module.js"
import { type Data, stringsOf, textOf } from "./read/data-file.js"
import type { Library } from "./rules/library.js"
import { Candidate } from "./search/candidate.js"

/** `c-sharp` for the name "C Sharp", and `cs` for a grammar without a name whose scope is `source.cs`. */
function idOf(data: Data, scopeName: string): string {
  const name = textOf(data.name) ?? scopeName.replace(/^(source|text)\./, "")
  return name.trim().toLowerCase().replace(/\s+/g, "-")
}

/** How much of a first line `firstLineMatch` is tried on. */
const FIRST_LINE_LENGTH = 200

function firstLineGuess(library: Library, source: string): (start: string) => number {
  let candidate: Candidate | undefined
  return start => {
    candidate ??= new Candidate(library, library.base.root, "firstLineMatch", source)
    const matcher = candidate.matcher ?? candidate.compile()
    if (!matcher) return 0
    const line = start.slice(0, FIRST_LINE_LENGTH).split("\n", 1)[0] + "\n"
    matcher.documentStart = 0
    for (let at = 0, steps = 0; at < line.length && steps < defaultBudget.base; at++, steps += matcher.steps)
      if (matcher.match(line, at, line.length, defaultBudget) >= 0) return 1
    return 0
  }
}

/** What a grammar is called, and which files it is for. */
export function identityOf(library: Library): Pick<LanguageModule, "id" | "name" | "aliases" | "files"> {
  const grammar = library.base
  const { data } = grammar.file
  const id = idOf(data, grammar.scopeName)
  // A file type is an ending or a whole name, such as `Gemfile`, and nothing says which.
  const types = stringsOf(data.fileTypes).filter(Boolean)
  const firstLine = textOf(data.firstLineMatch)
  return {
    id,
    name: textOf(data.displayName) ?? textOf(data.name) ?? id,
    aliases: stringsOf(data.aliases),
    files: {
      suffixes: types.map(type => (type[0] === "." ? type : "." + type).toLowerCase()),
      names: types.filter(type => /^[A-Z.].*[a-z]/.test(type)),
      ...(firstLine && { guess: firstLineGuess(library, firstLine) }),
    },
  }
}
