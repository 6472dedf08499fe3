// Reads language files and their includes from disk, within limits on where and how much.
import { closeSync, constants, fstatSync, openSync, readdirSync, readFileSync, realpathSync } from "node:fs"
import path from "node:path"
import { checkFileSize } from "../formats/io/decode.js"
import { messageOf, printable, startOf } from "../formats/io/source.js"
import { LanguageError } from "../module/errors.js"

interface DiskOptions {
  /** Lets includes come from outside the definition's folder. @default false */
  readonly allowOutside?: boolean
}

/** A definition on disk, in the form that the loaders take. */
export interface DiskFiles {
  readonly content: Uint8Array
  /** The path as it was given. */
  readonly file: string
  readonly include: (name: string) => Uint8Array
  /** The absolute paths of the definition and of the includes asked for so far, found or not, for a watcher. */
  readonly files: readonly string[]
}

/** Reads a definition. Throws a `LanguageError` if it cannot. */
export function diskFiles(file: string, options: DiskOptions = {}): DiskFiles {
  const files = [path.resolve(file)]
  const read = folderReader(path.dirname(files[0]), options, found => {
    if (!files.includes(found)) files.push(found)
  })
  try {
    return { content: readLimited(file, file), file, include: read, files }
  } catch (cause) {
    if (cause instanceof LanguageError) throw cause
    throw new LanguageError(`The file cannot be read: ${messageOf(cause)}`, startOf(printable(file, 1000)), {
      cause,
    })
  }
}

/** An `include` callback that reads from a folder and those below it. Symbolic links cannot lead out. */
export function folderReader(
  folder: string,
  { allowOutside = false }: DiskOptions = {},
  onRead?: (file: string) => void,
): (name: string) => Uint8Array {
  const confine = (root: string, target: string) => {
    const relative = path.relative(root, target)
    if (!allowOutside && (relative.split(path.sep)[0] === ".." || path.isAbsolute(relative)))
      throw new Error("It is outside the definition's folder. Move it there, or allow includes from outside.")
  }
  return name => {
    // The name is judged first, so that the answer does not tell which files exist outside.
    const target = path.resolve(folder, name)
    confine(path.resolve(folder), target)
    onRead?.(target)
    const real = explained(() => realpathSync(target))
    confine(realpathSync(folder), real)
    return readLimited(real, name)
  }
}

/** The names of the other files in a file's folder. A folder that may not be listed has none. */
export function neighboursOf(file: string): string[] {
  try {
    return readdirSync(path.dirname(file))
      .filter(name => name !== path.basename(file))
      .sort()
  } catch {
    return []
  }
}

function readLimited(file: string, name: string): Uint8Array {
  // Opening a named pipe would otherwise wait for a writer.
  const descriptor = explained(() => openSync(file, constants.O_RDONLY | constants.O_NONBLOCK))
  try {
    const stats = fstatSync(descriptor)
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? explanations.EISDIR : "It is not an ordinary file.")
    checkFileSize(stats.size, printable(name, 1000))
    return readFileSync(descriptor)
  } finally {
    closeSync(descriptor)
  }
}

const explanations: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file. Check its name.",
  ENOTDIR: "There is no such file. Check its name.",
  EISDIR: "It is a folder.",
  EACCES: "Its permissions do not allow it.",
  ENOSPC: "The disk is full.",
  ELOOP: "Its symbolic links go round in a loop.",
}

/** Why a file could not be read or written, in plain words. */
export function explanationOf(error: unknown): string {
  return explanations[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error)
}

function explained<Result>(action: () => Result): Result {
  try {
    return action()
  } catch (cause) {
    throw new Error(explanationOf(cause), { cause })
  }
}
