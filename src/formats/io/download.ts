import type { LanguageWarning } from "../../module/errors.js"
import { checkFileSize } from "./decode.js"
import { formatCount, textLimits } from "./limits.js"
import { printable } from "./source.js"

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

const maxRedirects = 10

/** An address as messages show it: without a password or a query, which may be secret. */
export function nameOf(url: URL): string {
  return printable(
    url.host ? `${url.protocol}//${url.host}${url.pathname}` : url.protocol + url.pathname,
    200,
  )
}

export function request(
  url: URL,
  redirect: RequestRedirect,
  options: UrlOptions,
  mode?: RequestMode,
): Promise<Response> {
  const send = options.fetch ?? fetch
  return send(url.href, { signal: options.signal, redirect, mode })
}

export async function fetchInclude(
  name: string,
  base: URL,
  options: UrlOptions,
  budget: Budget,
): Promise<Uint8Array> {
  const { allowOutside = false } = options
  let url = new URL(name, base)
  if (allowOutside === true) return readBody(await request(url, "follow", options), name, budget)
  for (let redirects = 0; redirects <= maxRedirects; redirects++) {
    const inside = url.origin === base.origin && url.origin !== "null"
    if (!inside && !(allowOutside && allowOutside(url)))
      throw new Error(
        `${nameOf(url)} is outside the definition's origin. Move it there, or set "allowOutside".`,
      )
    const response = await request(url, "manual", options)
    if (response.type === "opaqueredirect") {
      // A browser hides where a redirect leads, but can itself keep a request within the page's origin.
      const refuse = (cause?: unknown): never => {
        const reason =
          'It redirects, perhaps to another origin. Name its real address, or set "allowOutside" to true.'
        throw new Error(reason, { cause })
      }
      if (url.origin !== globalThis.location?.origin) refuse()
      return readBody(await request(url, "follow", options, "same-origin").catch(refuse), name, budget)
    }
    const target = response.status >= 300 && response.status < 400 && response.headers.get("location")
    if (!target) return readBody(response, name, budget)
    await response.body?.cancel()
    url = new URL(target, url)
  }
  throw new Error(`It redirects more than ${maxRedirects} times.`)
}

/** How much may still be downloaded for one definition. */
interface Budget {
  bytes: number
}

export async function readBody(response: Response, file: string, budget: Budget): Promise<Uint8Array> {
  const reader = response.body?.getReader()
  try {
    if (!response.ok) {
      const status = `${response.status} ${response.statusText}`.trim()
      throw new Error(`The server answered ${status}. Check the address.`)
    }
    const chunks: Uint8Array[] = []
    let size = 0
    for (let next; reader && !(next = await reader.read()).done;) {
      checkFileSize((size += next.value.length), file)
      if ((budget.bytes -= next.value.length) < 0)
        throw new Error(`The files come to more than ${formatCount(textLimits.fileSize)} bytes, the limit.`)
      chunks.push(next.value)
    }
    const bytes = new Uint8Array(size)
    chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0)
    return bytes
  } finally {
    // Ends a download that was refused. After a failed read this fails too, and adds nothing.
    await reader?.cancel().catch(() => {})
  }
}
