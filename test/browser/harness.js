// Runs a page script in a real Chromium.
//
//   import { screenshot, takeErrors, useBrowser } from "./harness.js"
//   const browser = useBrowser() // once, at the top of a test file
//
//   test("typing", async () => {
//     const page = await browser.open(new URL("./pages/editor.js", import.meta.url), { csp: true })
//     await page.keyboard.type("x") // a Playwright page
//     await expect.poll(() => page.evaluate(() => window.view.state.doc.length)).toBe(1)
//     await screenshot(page, "typing") // screenshots/typing.png
//   })
//
// The page script is a module, bundled once for each test file. It imports the package by its public names
// (or files of `src` by path) and puts what the test needs on `window`. `open` returns when the script has run,
// top-level awaits included. The body starts empty. Pages close after each test, and the test fails if one
// had an uncaught error, a `console.error` or a policy violation; `takeErrors(page)` claims expected ones.
//
// Options of `open`:
//   csp    Serve under a nonce-only content security policy without eval. Give the editor
//          `EditorView.cspNonce.of(window.nonce)`; without the policy that is "".
//   files  More to serve, as `{"/path": string | Uint8Array}`.
//   Any others go to Playwright's `newContext`: `colorScheme: "dark"`, `viewport: {width, height}`.

import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { createServer } from "node:http"
import { extname } from "node:path"
import { fileURLToPath } from "node:url"
import { build } from "vite"
import { afterAll, afterEach, beforeAll, expect } from "vitest"
import { fromSource } from "../../demo/from-source.js"
import { launchChromium } from "./chromium.js"

const contentTypes = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
])
const pageErrors = new WeakMap()

/** Runs a Vite build in memory, and gives its files by their paths under `base`. */
export async function buildFiles(config, base = "/") {
  const { output } = await build({ ...config, logLevel: "error", build: { ...config.build, write: false } })
  return Object.fromEntries(output.map(file => [base + file.fileName, file.code ?? file.source]))
}

function bundle(script) {
  return buildFiles({
    configFile: false,
    publicDir: false,
    plugins: [fromSource()],
    worker: { format: "es", plugins: () => [fromSource()] },
    build: {
      minify: false,
      modulePreload: false,
      target: "esnext",
      rolldownOptions: { input: script, output: { entryFileNames: "page.js" } },
    },
  })
}

function pageHtml(nonce) {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><body>
<script type="module" nonce="${nonce}">
window.nonce = "${nonce}"
window.started = import("/page.js").then(() => {})
</script>`
}

function noncePolicy(nonce) {
  const own = "connect-src 'self'; worker-src 'self'; img-src 'self' data:"
  return `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; ${own}`
}

/** Serves files, given by path, on a free port of this machine. */
export async function serve(files, headers) {
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url.replace(/\?.*/, "")).replace(/\/$/, "/index.html")
    if (!Object.hasOwn(files, path)) return response.writeHead(path === "/favicon.ico" ? 204 : 404).end()
    const type = contentTypes.get(extname(path)) ?? "application/octet-stream"
    response.writeHead(200, { "content-type": type, ...headers }).end(files[path])
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  return server
}

/** Starts Chromium for the tests of this file. They fail, and never skip, if it cannot start. */
export function useBrowser() {
  let chromium
  const bundles = new Map()
  const opened = []

  beforeAll(async () => {
    chromium = await launchChromium()
  })
  afterAll(() => chromium?.close())
  afterEach(async () => {
    const errors = []
    for (const { page, server } of opened.splice(0)) {
      errors.push(...takeErrors(page))
      await page.context().close()
      server.close().closeAllConnections()
    }
    expect(errors, "errors in the page").toEqual([])
  })

  /** Serves a whole site, as `buildFiles` gives it, and opens one of its paths. */
  async function visit(files, path, { headers, ...options } = {}) {
    const server = await serve(files, headers)
    const context = await chromium.newContext({ viewport: { width: 1000, height: 640 }, ...options })
    const page = await context.newPage()
    const errors = []
    pageErrors.set(page, errors)
    opened.push({ page, server })
    page.on("pageerror", error => errors.push(error.stack ?? String(error)))
    page.on("console", message => message.type() === "error" && errors.push(message.text()))
    await page.goto(`http://127.0.0.1:${server.address().port}${path}`)
    return page
  }

  async function open(script, { csp = false, files, ...options } = {}) {
    const path = script instanceof URL ? fileURLToPath(script) : script
    if (!bundles.has(path)) bundles.set(path, bundle(path))
    const nonce = csp ? randomUUID() : ""
    const site = { "/index.html": pageHtml(nonce), ...(await bundles.get(path)), ...files }
    const headers = csp ? { "content-security-policy": noncePolicy(nonce) } : {}
    const page = await visit(site, "/", { headers, ...options })
    await page.evaluate(() => window.started)
    return page
  }

  return { open, visit }
}

/** The page's errors so far. Those that are taken do not fail the test. */
export function takeErrors(page) {
  return pageErrors.get(page).splice(0)
}

/** Saves a picture of a page or a locator as `screenshots/NAME.png`. */
export async function screenshot(target, name) {
  await target.screenshot({ path: fileURLToPath(new URL(`../../screenshots/${name}.png`, import.meta.url)) })
}
