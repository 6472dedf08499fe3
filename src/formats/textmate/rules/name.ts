import { detach } from "../../../util/detach.js"
import { textOf } from "../read/data-file.js"
import type { Matcher } from "../patterns/matcher.js"

const groupReference = /\$(\d+)|\$\{(\d+):\/(downcase|upcase)\}/g

const MAX_RESOLVED = 200

/** The text that a group of the last match captured. It is empty if the group is not set. */
export function capturedText(line: string, matcher: Matcher, captures: Int32Array, group: number): string {
  if (group > matcher.groupCount) return ""
  const register = matcher.registers[group]
  return captures[register] < 0 ? "" : line.slice(captures[register], captures[register + 1])
}

/** A rule's `name` or `contentName`: scopes with spaces between them, in which `$1` stands for a group's text. */
export class Name {
  /** The groups whose text it uses. */
  readonly groups: readonly number[]
  /** The names that it has come to, by the texts of its groups. */
  private resolved: Map<string, string> | undefined = undefined

  private constructor(private readonly text: string) {
    const references = text.includes("$") ? [...text.matchAll(groupReference)] : []
    this.groups = references.map(([, plain, changed]) => Number(plain ?? changed))
  }

  static of(value: unknown): Name | undefined {
    const text = textOf(value)
    return text === undefined ? undefined : new Name(text)
  }

  /** The scopes for one match. */
  resolve(line: string, matcher: Matcher, captures: Int32Array): string {
    const { groups } = this
    if (groups.length === 0) return this.text
    let key = capturedText(line, matcher, captures, groups[0])
    for (let i = 1; i < groups.length; i++) key += "\n\n" + capturedText(line, matcher, captures, groups[i])
    if (!this.resolved || this.resolved.size > MAX_RESOLVED) this.resolved = new Map()
    let name = this.resolved.get(key)
    if (name === undefined) this.resolved.set(detach(key), (name = this.substitute(line, matcher, captures)))
    return name
  }

  private substitute(line: string, matcher: Matcher, captures: Int32Array): string {
    const name = this.text.replace(
      groupReference,
      (written, plain?: string, changed?: string, change?: string) => {
        const group = Number(plain ?? changed)
        if (group > matcher.groupCount) return written
        const text = capturedText(line, matcher, captures, group).replace(/^\.+/, "")
        if (!change) return text
        return change === "upcase" ? text.toUpperCase() : text.toLowerCase()
      },
    )
    return detach(name)
  }
}
