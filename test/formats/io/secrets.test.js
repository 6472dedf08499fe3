import { inspect } from "node:util"
import { describe, expect, test } from "vitest"
import { loadBflang, loadBflangFromUrl } from "../../../src/formats/bflang/index.js"
import { loadCodeless, loadCodelessFromUrl } from "../../../src/formats/codeless/index.js"
import { definition } from "../bflang/bluefish/support.js"
import { plist } from "../codeless/support.js"

const ADDRESS = "https://ann:hunter2@example.com/lang/main?token=s3cret&x=p%C3%A9pper"

/** All that a log would show of the error that `load` ends in. It must hold no secret. */
async function loggedError(load) {
  const error = await Promise.resolve()
    .then(load)
    .then(
      () => expect.unreachable(),
      error => error,
    )
  const logged = inspect(error, { depth: null })
  expect(logged).not.toMatch(/hunter2|s3cret|token|pépper|A9pper/i)
  return error
}

const throwing = make => async address => {
  throw make(address)
}

describe.each([loadBflangFromUrl, loadCodelessFromUrl])("%o", load => {
  test("the refusal of an address with a password, as the built-in fetch makes it", async () => {
    const error = await loggedError(() => load(ADDRESS, { fetch: async address => new Request(address) }))
    expect(error.message).toContain("https://example.com/lang/main:1:1: The file cannot be fetched")
    expect(error.cause.name).toBe("TypeError")
  })

  test.each([
    ["the address", address => new Error(`request to ${address} failed`)],
    ["the decoded address", address => new Error(`GET ${decodeURIComponent(address)}`)],
    ["the path and query", address => new Error(`GET ${address.slice(address.indexOf("/lang"))}`)],
    ["single parts", () => new Error("The password hunter2 does not fit the key s3cret.")],
    ["a deep cause", address => new Error("a", { cause: new Error("b", { cause: new Error(address) }) })],
    ["a property", address => Object.assign(new Error("failed"), { request: { config: { address } } })],
    ["a string", address => `failed: ${address}`],
  ])("a failure that holds %s", async (_, make) => {
    const error = await loggedError(() => load(ADDRESS, { fetch: throwing(make) }))
    expect(error.name).toBe("LanguageError")
  })

  test("an answer that repeats the request", async () => {
    const status = async () => new Response("", { status: 403, statusText: "Bad key s3cret" })
    expect((await loggedError(() => load(ADDRESS, { fetch: status }))).message).toContain("403 Bad key")
    const body = async () => new Response("Bad key s3cret")
    expect((await loggedError(() => load(ADDRESS, { fetch: body }))).message).toContain("Bad key")
  })

  test.each(["https://ann:hunter2@example.com:port/a?token=s3cret", "https://ann:hunter2/#@example.com/a"])(
    "the faulty address number %#",
    async address => {
      const error = await loggedError(() => load(address, { fetch: throwing(Error) }))
      expect(error.message).toContain("is not a valid URL")
    },
  )

  test("an address without its scheme", async () => {
    await loggedError(() =>
      load("ann:hunter2@example.com/a?token=s3cret", { fetch: throwing(() => Error("No")) }),
    )
  })

  test("the cause is kept as it is, where nothing is secret", async () => {
    const cause = new Error("Offline")
    const error = await loggedError(() => load("https://example.com/a", { fetch: throwing(() => cause) }))
    expect(error.cause).toBe(cause)
  })
})

const including = name => definition("&x;", { doctype: `<!ENTITY x SYSTEM "${name}">` })

describe.each([
  ["an include", including, loadBflang, loadBflangFromUrl],
  ["a keyword file", name => plist({}, { BBLMKeywordFileName: name }), loadCodeless, loadCodelessFromUrl],
])("%s", (_, fileWith, load, loadFromUrl) => {
  const names = ["part?token=s3cret", "https://ann:hunter2@example.com/part?token=s3cret"]
  const site = (name, answer) => ({
    fetch: async address => (address.endsWith("/main") ? new Response(fileWith(name)) : answer(address)),
  })

  test.each(names)("that cannot be had or read, number %#", async name => {
    const answers = [throwing(Error), () => new Response("", { status: 404 }), () => new Response("<html>")]
    for (const answer of answers) {
      const error = await loggedError(() => loadFromUrl("https://example.com/main", site(name, answer)))
      expect(error.message).toContain("part")
    }
    const include = asked => {
      throw new Error(`No ${asked}`)
    }
    await loggedError(() => load(fileWith(name), { include }))
  })

  test("that redirects to a secret", async () => {
    const redirect = address => {
      if (address.includes("?")) throw new Error(`GET ${new URL(address).search}`)
      return new Response("", { status: 302, headers: { location: "/signed?token=s3cret" } })
    }
    await loggedError(() => loadFromUrl("https://example.com/main", site("part", redirect)))
  })

  test("whose main file is named by its address", async () => {
    const error = await loggedError(() => load(fileWith("part"), { file: ADDRESS }))
    expect(error.file).toContain("https://example.com/lang/main")
  })
})
