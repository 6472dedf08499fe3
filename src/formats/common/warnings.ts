import type { LanguageWarning } from "../../module/errors.js"
import { cached } from "../../util/cache.js"
import { formatCount } from "../io/limits.js"

/** From this many places on, the same message is given once. */
const MANY_REPEATS = 3
/** From this many on, messages that differ only in what they quote are given as one. */
const MANY_ALIKE = 6
/** How many of those that were left out such a warning names. */
const MAX_NAMED = 8
/** No more warnings than this are taken, so a count can be too low. */
const MAX_WARNINGS = 20_000

const quoted = /"[^"]*"/g

/**
 * Collects the warnings of one reading, so that many of one sort can become one. An old file may have the same
 * unknown attribute on 5,000 elements, and those must not hide the one warning that matters.
 */
export class Warnings {
  /** By sort, which is a message less what it quotes, and then by message. */
  private readonly sorts = new Map<string, Map<string, LanguageWarning[]>>()
  private readonly seen = new Set<string>()

  get isFull(): boolean {
    return this.seen.size >= MAX_WARNINGS
  }

  /** Takes a warning, once for each place, however often its file is included. */
  add(warning: LanguageWarning): void {
    const { file, line, column, message } = warning
    const key = `${line}:${column}:${file}:${message}`
    if (this.isFull || this.seen.has(key)) return
    this.seen.add(key)
    const messages = cached(this.sorts, message.replace(quoted, '""'), () => new Map())
    cached(messages, message, () => []).push(warning)
  }

  /** The warnings to give. One that stands for many has the place of the first. */
  summary(): LanguageWarning[] {
    return [...this.sorts.values()].flatMap(messages => {
      const groups = [...messages.values()]
      if (groups.length >= MANY_ALIKE) return this.standingFor(groups)
      return groups.flatMap(group => (group.length >= MANY_REPEATS ? this.standingFor([group]) : group))
    })
  }

  private standingFor(groups: readonly LanguageWarning[][]): LanguageWarning {
    const [first, ...others] = groups.map(group => group[0])
    const count = formatCount(groups.reduce((sum, group) => sum + group.length, 0))
    let message = `${first.message} This is the first of ${this.isFull ? "at least " : ""}${count} such warnings.`
    const firstNames: string[] = first.message.match(quoted) ?? []
    const names = new Set(others.flatMap(other => other.message.match(quoted) ?? []))
    const otherNames = [...names].filter(name => !firstNames.includes(name))
    if (otherNames.length) message += ` Others are about ${otherNames.slice(0, MAX_NAMED).join(", ")}.`
    return { ...first, message }
  }
}

/** Runs a reading, and then reports its warnings, also if it throws. Without `onWarning`, none are collected. */
export function withWarnings<Result>(
  onWarning: ((warning: LanguageWarning) => void) | undefined,
  read: (warnings: Warnings | undefined) => Result,
): Result {
  if (!onWarning) return read(undefined)
  const warnings = new Warnings()
  try {
    return read(warnings)
  } finally {
    for (const warning of warnings.summary()) onWarning(warning)
  }
}
