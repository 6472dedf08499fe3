import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { fetchInclude, nameOf, readBody, request, type UrlOptions } from "./download.js"
import type { Include } from "./includes.js"
import { textLimits } from "./limits.js"
import { messageOf, startOf } from "./source.js"

/** What a loader that does no I/O needs beside the main file. */
interface FetchedFiles {
  readonly file: string
  readonly include: Include
  readonly onWarning: (warning: LanguageWarning) => void
}

/**
 * Fetches a file and runs a loader on it. An include that the loader asks for reads as empty at first; all
 * such are then fetched together and the loader runs again. Only the last run's outcome and warnings count.
 */
export async function loadFromUrl<Result>(
  url: string | URL,
  options: UrlOptions,
  load: (content: Uint8Array, files: FetchedFiles) => Result,
): Promise<Result> {
  const { signal } = options
  const address = new URL(url, globalThis.document?.baseURI ?? globalThis.location?.href)
  const file = nameOf(address)
  const budget = { bytes: textLimits.fileSize }
  let base: URL, content: Uint8Array
  try {
    signal?.throwIfAborted()
    const response = await request(address, "follow", options)
    base = response.url ? new URL(response.url) : address
    content = await readBody(response, file, budget)
  } catch (cause) {
    signal?.throwIfAborted()
    if (cause instanceof LanguageError) throw cause
    throw new LanguageError(`The file cannot be fetched: ${messageOf(cause)}`, startOf(file), { cause })
  }

  const fetched = new Map<string, { content: Uint8Array } | { error: unknown }>()
  for (;;) {
    signal?.throwIfAborted()
    const missing = new Set<string>()
    const warnings: LanguageWarning[] = []
    const include = (name: string) => {
      const known = fetched.get(name)
      if (known && "error" in known) throw known.error
      if (known) return known.content
      if (fetched.size + missing.size >= textLimits.includes)
        throw new Error(`There are more than ${textLimits.includes} includes, the limit.`)
      missing.add(name)
      return ""
    }
    let warn = (warning: LanguageWarning): unknown => warnings.push(warning)
    try {
      const result = load(content, { file, include, onWarning: warning => void warn(warning) })
      if (!missing.size) return result
    } catch (error) {
      if (!missing.size || !(error instanceof LanguageError)) throw error
    } finally {
      // A module may warn later too, when it builds a table.
      warn = warning => options.onWarning?.(warning)
      if (!missing.size) warnings.forEach(warning => warn(warning))
    }
    const fetchOne = (name: string) =>
      fetchInclude(name, base, options, budget).then(
        content => fetched.set(name, { content }),
        (error: unknown) => fetched.set(name, { error }),
      )
    await Promise.all([...missing].map(fetchOne))
  }
}
