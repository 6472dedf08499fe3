// A grammar, a theme and a configuration are each a tree of plain data, whatever form they came in.
import { LanguageError, type Place } from "../../../module/errors.js"
import { startOf } from "../../io/source.js"

/** An object from a file. Nothing is known of its values until they are tested. */
export type Data = Readonly<Record<string, unknown>>

/** The keys and indexes that lead from the top of a tree to a value. */
export type Path = readonly (string | number)[]

export interface DataFile {
  readonly data: Data
  /** Where the value at a path is written. */
  placeOf(path: Path): Place
}

export function isData(value: unknown): value is Data {
  return typeof value === "object" && value !== null
}

/** A string that is not empty. TextMate treats an empty one as missing. */
export function textOf(value: unknown): string | undefined {
  return typeof value === "string" && value ? value : undefined
}

export function itemsOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : []
}

export function stringsOf(value: unknown): string[] {
  return itemsOf(value).filter(item => typeof item === "string")
}

/** A file for a value that is parsed already. All its places are its start. `what` names it in an error. */
export function dataFile(
  value: unknown,
  file: string,
  what: string,
  placeOf: DataFile["placeOf"] = () => startOf(file),
): DataFile {
  if (!isData(value) || Array.isArray(value))
    throw new LanguageError(`This is not a ${what}: that is an object with keys.`, placeOf([]))
  return { data: value, placeOf }
}

/** Finds the paths of the objects in a tree. Only warnings need them, so this is not done while reading. */
export function pathFinder(root: Data): (target: Data) => Path {
  const parents = new Map<Data, [parent: Data, key: string | number] | undefined>([[root, undefined]])
  for (const parent of parents.keys()) {
    for (const [key, value] of Object.entries(parent))
      if (isData(value) && !parents.has(value))
        parents.set(value, [parent, Array.isArray(parent) ? Number(key) : key])
  }
  return target => {
    const path: (string | number)[] = []
    for (let link = parents.get(target); link; link = parents.get(link[0])) path.push(link[1])
    return path.reverse()
  }
}

/** A path as messages show it: `repository.string.patterns[2]`. */
export function showPath(path: Path): string {
  return path.map((key, i) => (typeof key === "number" ? `[${key}]` : i ? "." + key : key)).join("")
}
