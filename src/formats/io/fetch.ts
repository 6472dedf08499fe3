// Loads a language file from a URL, with a loader that itself does no I/O.
import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { fetchInclude, fetchMain, nameOf, parseAddress, type UrlOptions } from "./download.js"
import type { Include } from "./includes.js"
import { textLimits } from "./limits.js"
import { hideSecrets, secretsOf } from "./secrets.js"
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
 * `addressOf` gives the relative or whole address for the name of an include.
 */
export async function loadFromUrl<Result>(
  url: string | URL,
  options: UrlOptions,
  load: (content: Uint8Array, files: FetchedFiles) => Result,
  addressOf: (name: string) => string = name => name,
): Promise<Result> {
  const { signal } = options
  const address = parseAddress(url, globalThis.document?.baseURI ?? globalThis.location?.href)
  const file = nameOf(address)
  const allowance = { bytes: textLimits.fileSize }
  let main: { content: Uint8Array; base: URL }
  try {
    signal?.throwIfAborted()
    main = await fetchMain(address, options, allowance)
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
    let isLoading = true
    // A module may warn after it has loaded too, when it builds a table.
    const onWarning = (warning: LanguageWarning) => {
      if (isLoading) warnings.push(warning)
      else options.onWarning?.(warning)
    }
    try {
      const result = load(main.content, { file, include, onWarning })
      if (!missing.size) return result
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error
      if (!missing.size) throw withoutEcho(error, [address, main.base])
    } finally {
      isLoading = false
      if (!missing.size) warnings.forEach(onWarning)
    }
    const fetchOne = (name: string) =>
      fetchInclude(addressOf(name), main.base, options, allowance).then(
        content => fetched.set(name, { content }),
        (error: unknown) => fetched.set(name, { error }),
      )
    await Promise.all([...missing].map(fetchOne))
  }
}

/** Shorter values, such as the 2 of `?v=2`, are no secrets, and would be found in any message. */
const MIN_SECRET_LENGTH = 4

/** An error may quote the server's answer, and the answer may repeat the request. */
function withoutEcho(error: LanguageError, addresses: readonly URL[]): LanguageError {
  const secrets = addresses.flatMap(secretsOf).filter(secret => secret.length >= MIN_SECRET_LENGTH)
  const reason = secrets.length ? hideSecrets(error.reason, secrets) : error.reason
  return reason === error.reason ? error : new LanguageError(reason, error, { cause: error.cause })
}
