// Turns the arguments that stand for several files into paths.
import { existsSync, readdirSync, statSync } from "node:fs"
import { isAbsolute, join, sep } from "node:path"
import { globSync } from "tinyglobby"
import { explanationOf } from "../files.js"
import { UsageError } from "./flags.js"

/** Expands a glob that the shell left alone, as it does on Windows or in quotes. A file's real name wins. */
export function expandGlob(argument: string): string[] {
  if (!/[*?[{]/.test(argument) || existsSync(argument)) return [argument]
  const paths = globSync(argument.replaceAll(sep, "/"), {
    absolute: isAbsolute(argument),
    expandDirectories: false,
    onlyFiles: false,
  })
  // `**` matches a folder and also its files, which must not count twice.
  const found = argument.includes("**") ? paths.filter(path => !isFolder(path)) : paths
  if (!found.length) throw new UsageError(`No file matches ${argument}.`)
  return found.sort()
}

/** A file, or all those in a folder. Links to folders inside it are passed over, since they can loop. */
export function filesAt(path: string): string[] {
  if (!isFolder(path)) return [path]
  const files: string[] = []
  for (const entry of entriesOf(path)) {
    if (entry.name.startsWith(".")) continue
    const inner = join(path, entry.name)
    if (entry.isDirectory()) files.push(...filesAt(inner))
    else if (!isFolder(inner)) files.push(inner)
  }
  return files.sort()
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (cause) {
    throw new UsageError(`Cannot read ${folder}: ${explanationOf(cause)}`, { cause })
  }
}

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory()
}
