import type { FileTypes } from "../../module/module.js"

/** What is known about a file. */
export interface FileFacts {
  /** Its name or path. */
  readonly name?: string
  readonly mimeType?: string
  /** Its text, or the start of it. */
  readonly text?: string
}

/** A `LanguageModule`, or any `LanguageDescription`. */
export interface LanguageCandidate {
  readonly files?: FileTypes
  readonly extensions?: readonly string[]
  readonly filename?: RegExp
}

/** How much of a text a module's guess is shown. */
const GUESS_LENGTH = 4096

const highestOf = (scores: number[]) => scores.reduce((a, b) => Math.max(a, b), 0)
const literal = (text: string) => text.replace(/[^\w]/g, "\\$&")

/** The suffixes of a language, with those that it gives as part of a MIME type: `text/plain?go`. */
export function suffixesOf({ suffixes = [], mimeTypes = [] }: FileTypes): string[] {
  const inTypes = mimeTypes.flatMap(type => /\?\.?(.+)/.exec(type)?.[1] ?? [])
  return [...suffixes, ...inTypes.map(extension => "." + extension)]
}

/** Matches the paths whose last part is one of these names, in which `*` and `?` are wildcards. */
export function namePattern(names: readonly string[]): RegExp | undefined {
  const inName = "[^/\\\\]"
  let groups = 0
  const sources = names.map(name =>
    name
      .split("*")
      .map(part => part.split("?").map(literal).join(inName))
      .map((part, i, parts) => {
        if (i == 0) return part
        // A part between stars keeps its first match. Otherwise `*a*a*a*a*b` takes exponential time.
        return i == parts.length - 1 ? `${inName}*${part}` : `(?=(${inName}*?${part}))(?:\\${++groups})`
      })
      .join(""),
  )
  return sources.length ? new RegExp(`(?:^|[/\\\\])(?:${sources.join("|")})$`) : undefined
}

/** The candidates with the highest score, if that is above 0. */
function best<T>(candidates: readonly T[], score: (candidate: T) => number): T[] {
  const scores = candidates.map(candidate => score(candidate) || 0)
  const highest = highestOf(scores)
  return highest ? candidates.filter((_, i) => scores[i] == highest) : []
}

/**
 * Picks the language for a file: by its whole name, then its longest suffix, its MIME type, and last a guess
 * from its text. Where several fit equally, as C and C++ do for `.h`, the later tests decide, then the order.
 */
export function chooseLanguage<T extends LanguageCandidate>(
  candidates: readonly T[],
  { name = "", mimeType = "", text }: FileFacts,
): T | undefined {
  const type = mimeType.split(";")[0].trim().toLowerCase()
  const start = text?.slice(0, GUESS_LENGTH)

  const byName = ({ files, filename }: T) =>
    Number((files ? namePattern(files.names ?? []) : filename)?.test(name.split(/[/\\]/).pop()!))
  const suffixScore = (suffix: string) =>
    name.endsWith(suffix)
      ? suffix.length + 0.5
      : name.toLowerCase().endsWith(suffix.toLowerCase())
        ? suffix.length
        : 0
  const bySuffix = ({ files, extensions = [] }: T) =>
    highestOf((files ? suffixesOf(files) : extensions.map(end => "." + end)).map(suffixScore))
  const byType = ({ files }: T) => {
    const types = files?.mimeTypes?.map(own => own.toLowerCase()) ?? []
    const extension = /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase()
    return extension && types.includes(`${type}?${extension}`) ? 2 : Number(types.includes(type))
  }
  const byText = ({ files }: T) => (start ? (files?.guess?.(start) ?? 0) : 0)

  // Systems give these types to whatever they do not know, so the text says more.
  const vague = type == "text/plain" || type == "application/octet-stream"
  let chosen: T[] = []
  for (const test of [byName, bySuffix, ...(vague ? [byText, byType] : [byType, byText])]) {
    const fitting = best(chosen.length ? chosen : candidates, test)
    if (fitting.length) chosen = fitting
    if (chosen.length == 1) break
  }
  return chosen[0]
}
