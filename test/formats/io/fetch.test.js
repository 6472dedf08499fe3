import { createServer } from "node:http"
import { afterAll, beforeEach, expect, test } from "vitest"
import { loadBflangFromUrl } from "../../../src/formats/bflang/index.js"
import { definition, paint } from "../bflang/bluefish/support.js"

/** A loopback server. A route is a body, or a function that answers. */
async function serve() {
  const site = { routes: new Map(), requests: [] }
  const server = createServer((request, response) => {
    site.requests.push(request.url)
    const route = site.routes.get(request.url)
    if (typeof route === "function") route(response)
    else response.writeHead(route === undefined ? 404 : 200).end(route ?? "<html>Gone</html>")
  })
  await new Promise(resolve => server.listen(0, "127.0.0.1", resolve))
  afterAll(() => server.close().closeAllConnections())
  beforeEach(() => void Object.assign(site, { routes: new Map(), requests: [] }))
  return Object.assign(site, { origin: `http://127.0.0.1:${server.address().port}` })
}

const home = await serve()
const other = await serve()
const word = '<element pattern="a" highlight="A"/>'
const redirect = location => response => response.writeHead(302, { location }).end()

function loadIncluding(name, config) {
  home.routes.set("/lang/main", definition("&x;", { doctype: `<!ENTITY x SYSTEM "${name}">` }))
  return loadBflangFromUrl(`${home.origin}/lang/main`, config)
}

const refusal = text => ({ name: "LanguageError", message: expect.stringContaining(text) })

test("includes come from beside the file, once each, and only if they are used", async () => {
  const doctype = ["one", "two", "unused"].map(name => `<!ENTITY ${name} SYSTEM "${name}">`).join("")
  home.routes.set("/old", redirect("/lang/main"))
  home.routes.set("/lang/main", definition('<odd/>&one;&one;<element idref="a"/>', { doctype }))
  home.routes
    .set("/lang/one", "<bfinc>&two;</bfinc>")
    .set("/lang/two", Buffer.from("\uFEFF" + word, "utf16le"))
  const warnings = []
  const module = await loadBflangFromUrl(new URL("/old", home.origin), {
    onWarning: w => warnings.push(w.file),
  })
  expect(paint(module, "a")).toBe("«A a»")
  expect(home.requests).toEqual(["/old", "/lang/main", "/lang/one", "/lang/two"])
  expect(warnings).toEqual([`${home.origin}/old`])
})

test("an error gives the status, and keeps the query out", async () => {
  await expect(loadBflangFromUrl(`${home.origin}/gone?key=secret`)).rejects.toMatchObject({
    ...refusal("404 Not Found"),
    file: `${home.origin}/gone`,
  })
  await expect(loadIncluding("gone")).rejects.toMatchObject(
    refusal('main:3:1: The include "gone" cannot be read: The server answered 404'),
  )
})

test("an error page with the status 200 is named as such", async () => {
  home.routes.set("/lang/x", "<!DOCTYPE html><p>Welcome")
  await expect(loadIncluding("x")).rejects.toMatchObject(refusal("x:1:1: This is a web page"))
})

test("an include cannot leave the origin, even by a redirect, unless that is allowed", async () => {
  other.routes.set("/x", word)
  home.routes.set("/lang/away", redirect(`${other.origin}/x`))
  const names = [`${other.origin}/x`, `${other.origin.slice("http:".length)}/x`, "away"]
  for (const name of [...names, "data:,x"]) {
    await expect(loadIncluding(name)).rejects.toMatchObject(refusal("outside the definition's origin"))
    await expect(loadIncluding(name, { allowOutside: () => false })).rejects.toMatchObject(refusal("outside"))
  }
  expect(other.requests).toEqual([])
  for (const allowOutside of [true, url => url.origin === other.origin])
    for (const name of names) expect(paint(await loadIncluding(name, { allowOutside }), "a")).toBe("«A a»")
})

test("a redirect within the origin is followed, but not for ever", async () => {
  home.routes.set("/lang/moved", redirect("/x")).set("/x", word).set("/lang/loop", redirect("loop"))
  expect(paint(await loadIncluding("moved"), "a")).toBe("«A a»")
  await expect(loadIncluding("loop")).rejects.toMatchObject(refusal("redirects more than 10 times"))
})

test("a download without an end is stopped at the limit", async () => {
  const closed = new Promise(resolve =>
    home.routes.set("/endless", response => {
      const write = () => response.write(Buffer.alloc(1 << 20, " "))
      response.on("drain", write).on("close", resolve)
      write()
    }),
  )
  await expect(loadBflangFromUrl(`${home.origin}/endless`)).rejects.toMatchObject(
    refusal("larger than the limit"),
  )
  await closed
})

test("a signal stops the loading with its own reason", async () => {
  const reason = new Error("No longer needed")
  await expect(loadIncluding("x", { signal: AbortSignal.abort(reason) })).rejects.toBe(reason)
  expect(home.requests).toEqual([])
  const controller = new AbortController()
  home.routes.set("/lang/x", () => controller.abort(reason))
  await expect(loadIncluding("x", { signal: controller.signal })).rejects.toBe(reason)
})
