import type { FileTypes } from "../../module/module.js"
import { escapePattern } from "../../util/escape-pattern.js"

/** The source of a pattern for one character of a file's name, which is anything but a path's separator. */
const NAME_CHARACTER = "[^/\\\\]"

/** The suffixes of a language, with those that it gives as part of a MIME type: `text/plain?go`. */
export function suffixesOf({ suffixes = [], mimeTypes = [] }: FileTypes): string[] {
  const inTypes = mimeTypes.flatMap(type => /\?\.?(.+)/.exec(type)?.[1] ?? [])
  return [...suffixes, ...inTypes.map(extension => "." + extension)]
}

/** Matches the paths whose last part is one of these names, in which `*` and `?` are wildcards. */
export function namePattern(names: readonly string[]): RegExp | undefined {
  if (names.length === 0) return undefined
  let groups = 0
  const sources = names.map(name => {
    const [first, ...afterStars] = name.split("*").map(partSource)
    const last = afterStars.pop()
    // A part between two stars keeps its first match: it is captured in a look-ahead, which never backtracks, and then
    // matched by a back-reference. Otherwise `*a*a*a*a*b` would take exponential time.
    const middle = afterStars.map(part => `(?=(${NAME_CHARACTER}*?${part}))(?:\\${++groups})`)
    return first + middle.join("") + (last === undefined ? "" : `${NAME_CHARACTER}*${last}`)
  })
  return new RegExp(`(?:^|[/\\\\])(?:${sources.join("|")})$`, "u")
}

/** The source of a pattern for a part of a name that has no `*`. */
function partSource(part: string): string {
  return part.split("?").map(escapePattern).join(NAME_CHARACTER)
}
