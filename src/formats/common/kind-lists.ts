/** Whether `name` fits `pattern`, in which `*` stands for any characters. */
function fitsWildcard(pattern: string, name: string): boolean {
  const [first, ...parts] = pattern.split("*")
  const last = parts.pop()
  if (last === undefined) return name === first
  if (!name.startsWith(first)) return false
  let pos = first.length
  for (const part of parts) {
    pos = name.indexOf(part, pos)
    if (pos < 0) return false
    pos += part.length
  }
  return name.length - last.length >= pos && name.endsWith(last)
}

/** Names of run kinds, in which `*` stands for any characters. */
export interface KindLists {
  readonly allow?: readonly string[]
  readonly deny?: readonly string[]
}

/** Whether the lists allow a kind. `deny` wins, and a kind on neither list gives `undefined`. */
export function listsAllow(lists: KindLists, kind: string): boolean | undefined {
  const listed = (patterns?: readonly string[]) => patterns?.some(pattern => fitsWildcard(pattern, kind))
  return listed(lists.deny) ? false : listed(lists.allow) || undefined
}
