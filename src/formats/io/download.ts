import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { checkFileSize } from "./decode.js"
import { formatCount, textLimits } from "./limits.js"
import { safeCause, secretsOf, withoutQuery } from "./secrets.js"
import { printable, quote } from "./source.js"

/** The settings that loaders from a URL share. */
export interface UrlOptions {
  /** Stops the loading. The promise is then rejected with the signal's reason. */
  readonly signal?: AbortSignal
  /**
   * Lets includes come from outside the definition's origin: from anywhere, or from the addresses that a
   * function accepts. It is asked about each redirect too. @default false
   */
  readonly allowOutside?: boolean | ((url: URL) => boolean)
  /** Makes the requests, for example with added headers. @default globalThis.fetch */
  readonly fetch?: (url: string, init: RequestInit) => Promise<Response>
  readonly onWarning?: (warning: LanguageWarning) => void
}

const MAX_REDIRECTS = 10

/** An address as messages show it: without a password or a query, which may be secret. */
export function nameOf(url: URL): string {
  if (url.host) return printable(`${url.protocol}//${url.host}${url.pathname}`, 200)
  // Without its scheme, `user:password@host/file` reads as the scheme `user:` and a path.
  return printable((url.protocol + url.pathname).replace(/^[^/]*@/, ""), 200)
}

/** Reads an address. The error of `new URL` would repeat it in full. */
export function parseAddress(address: string | URL, base: string | URL | undefined): URL {
  try {
    return new URL(address, base)
  } catch {
    // A password that is not escaped is a likely fault, and may hold any character.
    const shown = withoutQuery(String(address).replace(/\/\/[^]*@/, "//"))
    throw new TypeError(`${quote(shown)} is not a valid URL.`)
  }
}

function request(
  url: URL,
  redirect: RequestRedirect,
  options: UrlOptions,
  mode?: RequestMode,
): Promise<Response> {
  const send = options.fetch ?? fetch
  return send(url.href, { signal: options.signal, redirect, mode })
}

/** How much may still be downloaded for one definition. */
export interface Allowance {
  bytes: number
}

/** Runs a download. What it throws loses the secrets of the addresses in `visited`, to which it may add. */
async function guarded<Result>(visited: URL[], download: () => Promise<Result>): Promise<Result> {
  try {
    return await download()
  } catch (error) {
    throw error instanceof LanguageError ? error : safeCause(error, visited.flatMap(secretsOf))
  }
}

/** Fetches the file that a caller named. `base` is its address after any redirects. */
export function fetchMain(
  url: URL,
  options: UrlOptions,
  allowance: Allowance,
): Promise<{ content: Uint8Array; base: URL }> {
  const visited = [url]
  return guarded(visited, async () => {
    const response = await request(url, "follow", options)
    const base = response.url ? new URL(response.url) : url
    visited.push(base)
    return { base, content: await readBody(response, nameOf(url), allowance) }
  })
}

/** Fetches a file that the definition at `base` names. */
export function fetchInclude(
  address: string,
  base: URL,
  options: UrlOptions,
  allowance: Allowance,
): Promise<Uint8Array> {
  const visited = [base]
  return guarded(visited, async () => {
    const response = await followInclude(parseAddress(address, base), base, options, visited)
    return readBody(response, withoutQuery(address), allowance)
  })
}

/** Requests an include, and follows its redirects as far as `allowOutside` lets it. */
async function followInclude(first: URL, base: URL, options: UrlOptions, visited: URL[]): Promise<Response> {
  const { allowOutside = false } = options
  let url = first
  visited.push(url)
  if (allowOutside === true) return request(url, "follow", options)
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const inside = url.origin === base.origin && url.origin !== "null"
    if (!inside && !(allowOutside && allowOutside(url)))
      throw new Error(
        `${nameOf(url)} is outside the definition's origin. Move it there, or set "allowOutside".`,
      )
    const response = await request(url, "manual", options)
    if (response.type === "opaqueredirect") return followHiddenRedirect(url, options)
    const isRedirect = response.status >= 300 && response.status < 400
    const target = isRedirect ? response.headers.get("location") : null
    if (!target) return response
    await response.body?.cancel()
    url = parseAddress(target, url)
    visited.push(url)
  }
  throw new Error(`It redirects more than ${MAX_REDIRECTS} times.`)
}

/** A browser hides where a redirect leads, but can itself keep a request within the page's origin. */
function followHiddenRedirect(url: URL, options: UrlOptions): Promise<Response> {
  const refuse = (cause?: unknown): never => {
    const reason =
      'It redirects, perhaps to another origin. Name its real address, or set "allowOutside" to true.'
    throw new Error(reason, { cause })
  }
  if (url.origin !== globalThis.location?.origin) refuse()
  return request(url, "follow", options, "same-origin").catch(refuse)
}

function joined(chunks: readonly Uint8Array[], size: number): Uint8Array {
  const bytes = new Uint8Array(size)
  let offset = 0
  for (const chunk of chunks) {
    bytes.set(chunk, offset)
    offset += chunk.length
  }
  return bytes
}

/** Reads a response piece by piece, so that an endless one is stopped at the limit. */
async function readBody(response: Response, file: string, allowance: Allowance): Promise<Uint8Array> {
  const reader = response.body?.getReader()
  try {
    if (!response.ok) {
      const status = `${response.status} ${response.statusText}`.trim()
      throw new Error(`The server answered ${status}. Check the address.`)
    }
    const chunks: Uint8Array[] = []
    let size = 0
    while (reader) {
      const { done, value: chunk } = await reader.read()
      if (done) break
      size += chunk.length
      checkFileSize(size, file)
      allowance.bytes -= chunk.length
      if (allowance.bytes < 0)
        throw new Error(`The files come to more than ${formatCount(textLimits.fileSize)} bytes, the limit.`)
      chunks.push(chunk)
    }
    return joined(chunks, size)
  } finally {
    // Ends a download that was refused. After a failed read this fails too, and adds nothing.
    await reader?.cancel().catch(() => {})
  }
}
