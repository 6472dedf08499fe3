import { once } from "node:events"
import { createServer } from "node:http"
import { expect, onTestFinished, test } from "vitest"
import { definition } from "../formats/bflang/bluefish/support.js"
import { takeErrors, useBrowser } from "./harness.js"

const browser = useBrowser()
const word = '<element pattern="a" highlight="A"/>'
const including = name => definition("&x;", { doctype: `<!ENTITY x SYSTEM "${name}">` })

test("a browser hides redirects, and an include still stays within its origin", async () => {
  const requests = []
  const server = createServer((request, response) => {
    requests.push(request.url)
    response.setHeader("access-control-allow-origin", "*")
    if (request.url === "/moved") response.writeHead(302, { location: "/word" }).end()
    else response.end(request.url === "/main" ? including("moved") : word)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => server.close().closeAllConnections())
  const other = `http://127.0.0.1:${server.address().port}`

  const files = { "/word": word, "/lang/near": including("to-near"), "/lang/far": including("to-far") }
  const page = await browser.open(new URL("./pages/load-url.js", import.meta.url), { files })
  await page.route("**/to-near", route => route.fulfill({ status: 302, headers: { location: "/word" } }))
  await page.route("**/to-far", route =>
    route.fulfill({ status: 302, headers: { location: `${other}/word` } }),
  )
  const load = (...args) => page.evaluate(args => window.tryLoading(...args), args)

  expect(await load("lang/near")).toBe("A")
  expect(await load("lang/far")).toMatch(/^LanguageError: .*redirects.*allowOutside/)
  expect(await load(`${other}/main`)).toMatch(/^LanguageError: .*redirects.*allowOutside/)
  expect(requests).not.toContain("/word")
  expect(await load(`${other}/main`, { allowOutside: true })).toBe("A")
  // The browser logs the request that it refused.
  takeErrors(page)
})
