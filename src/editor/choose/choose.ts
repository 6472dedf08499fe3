// This folder finds the language for a file, and describes a language to CodeMirror's own look-ups.

import type { FileTypes } from "../../module/module.js"
import { namePattern, suffixesOf } from "./file-types.js"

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

/** How well a language fits a file by one test. 0 is not at all, and higher is better. */
type Score = (candidate: LanguageCandidate, file: FileFacts) => number

const byName: Score = ({ files, filename }, { name = "" }) => {
  const pattern = files ? namePattern(files.names ?? []) : filename
  return pattern?.test(name.split(/[/\\]/).pop()!) ? 1 : 0
}

/** A longer suffix wins, and of two that are equally long, one in the same case. */
const bySuffix: Score = ({ files, extensions = [] }, { name = "" }) => {
  const suffixes = files ? suffixesOf(files) : extensions.map(extension => "." + extension)
  const fitting = suffixes.filter(suffix => name.toLowerCase().endsWith(suffix.toLowerCase()))
  return highestOf(fitting.map(suffix => 2 * suffix.length + (name.endsWith(suffix) ? 1 : 0)))
}

/** A type that names the file's extension, as `text/plain?go` does, wins over one that does not. */
const byMimeType: Score = ({ files }, { name = "", mimeType }) => {
  const type = bareType(mimeType)
  const types = files?.mimeTypes?.map(own => own.toLowerCase()) ?? []
  const extension = /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase()
  if (extension && types.includes(`${type}?${extension}`)) return 2
  return types.includes(type) ? 1 : 0
}

const byText: Score = ({ files }, { text }) => {
  if (!text) return 0
  // A guess that is no number counts as none.
  return files?.guess?.(text.slice(0, GUESS_LENGTH)) || 0
}

/**
 * Picks the language for a file: by its whole name, then its longest suffix, its MIME type, and last a guess
 * from its text. Where several fit equally, as C and C++ do for `.h`, the later tests decide, then the order.
 *
 * @example
 * const description = chooseLanguage(languages, { name: file.name, text })
 * const support = await description?.load()
 */
export function chooseLanguage<T extends LanguageCandidate>(
  candidates: readonly T[],
  file: FileFacts,
): T | undefined {
  // Systems give these types to whatever they do not know, so the text says more.
  const isVague = ["text/plain", "application/octet-stream"].includes(bareType(file.mimeType))
  const tests = isVague ? [byName, bySuffix, byText, byMimeType] : [byName, bySuffix, byMimeType, byText]
  let chosen: T[] = []
  for (const test of tests) {
    const fitting = best(chosen.length > 0 ? chosen : candidates, candidate => test(candidate, file))
    if (fitting.length > 0) chosen = fitting
    if (chosen.length === 1) break
  }
  return chosen[0]
}

/** The candidates with the highest score, if that is above 0. */
function best<T>(candidates: readonly T[], score: (candidate: T) => number): T[] {
  const scores = candidates.map(score)
  const highest = highestOf(scores)
  return highest > 0 ? candidates.filter((_, i) => scores[i] === highest) : []
}

function highestOf(scores: readonly number[]): number {
  return scores.reduce((a, b) => Math.max(a, b), 0)
}

/** A MIME type without its parameters, in lower case. */
function bareType(mimeType = ""): string {
  return mimeType.split(";")[0].trim().toLowerCase()
}
