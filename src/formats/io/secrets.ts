// The password and the query of an address may be secret, and errors end up in logs. So neither gets into an error.

const HIDDEN = "…"
const MAX_CAUSES = 8

/** The user and password of an address: from `//` to the `@` before its host. */
const credentials = /(?<=^|[\s"'(<:])\/\/[^\s"/?]{0,2000}@/g
/** An address up to its query, and then the query. */
const addressWithQuery = /(\/\/[^\s"?]{0,2000})\?[^\s"]+/g

/** Text in which each address has lost its user, password and query: `https://a:b@c/d?e` becomes `https://c/d?…`. */
export function hideUrlSecrets(text: string): string {
  if (!text.includes("://") && !text.startsWith("//")) return text
  return text.replace(credentials, "//").replace(addressWithQuery, `$1?${HIDDEN}`)
}

/** The name of a file, which may be a whole or a relative address, without its password and its query. */
export function withoutQuery(name: string): string {
  return name.replace(/\/\/[^/]*@/, "//").replace(/\?\S[^]*/, `?${HIDDEN}`)
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The secret parts of an address, in each form in which a message may repeat them. */
export function secretsOf(url: URL): string[] {
  const query = url.search.slice(1)
  const parameters = query.split("&")
  const values = parameters.map(parameter => parameter.slice(parameter.indexOf("=") + 1))
  const written = [url.password, query, ...parameters, ...values]
  return [...written, ...written.map(decoded), ...url.searchParams.values()].filter(Boolean)
}

/** The secret parts of a file's name, if it is taken as a whole or a relative address. */
export function secretsInName(name: string): string[] {
  if (withoutQuery(name) === name) return []
  try {
    return secretsOf(new URL(name, "https://base.invalid/"))
  } catch {
    return [name]
  }
}

/** Text without the addresses' secrets, and without any of `secrets` that stands as a whole word. */
export function hideSecrets(text: string, secrets: readonly string[]): string {
  const isWordCharacter = (character = "") => /[a-z\d]/i.test(character)
  const longestFirst = [...secrets].sort((a, b) => b.length - a.length)
  return longestFirst.reduce(
    (rest, secret) =>
      rest.replaceAll(secret, (_, at: number) =>
        isWordCharacter(rest[at - 1]) || isWordCharacter(rest[at + secret.length]) ? secret : HIDDEN,
      ),
    hideUrlSecrets(text),
  )
}

/** Whether a thrown value, or one of its causes, shows an address with a secret in its message or a property. */
function showsSecret(error: unknown, depth: number): boolean {
  if (typeof error === "string") return hideUrlSecrets(error) !== error
  if (error instanceof URL) return secretsOf(error).length > 0
  if (typeof error !== "object" || error === null || depth > MAX_CAUSES) return false
  const { message, cause } = error as Error
  const texts = Object.values(error).filter(value => typeof value === "string" || value instanceof URL)
  return [message, cause, ...texts].some(part => showsSecret(part, depth + 1))
}

/**
 * A thrown value that is safe to keep as a `cause`. Where a secret may be in it, that is a copy with only the name,
 * the code, the message and the cause, since any other property may hold the request.
 */
export function safeCause(error: unknown, secrets: readonly string[] = [], depth = 0): unknown {
  if (!secrets.length && !showsSecret(error, 0)) return error
  const {
    name = "Error",
    code,
    message = String(error),
    cause,
  } = Object(error) as Partial<Error> & { code?: unknown }
  const keepsCause = cause !== undefined && depth < MAX_CAUSES
  const options = keepsCause ? { cause: safeCause(cause, secrets, depth + 1) } : undefined
  const copy = new Error(hideSecrets(String(message), secrets), options)
  return Object.assign(copy, code === undefined ? { name } : { name, code })
}
