// A Vite site and the command, from the tarball.
import { expect, test } from "vitest"
import { useBrowser } from "../../browser/harness.js"
import { checkout, exec, node, peers, tool } from "./commands.js"
import { entryNames, installed, openBuilt, openServed, project } from "./project.js"
import { addSite, useSite } from "./use-site.js"

const browser = useBrowser()
const site = addSite(project())

test("a built Vite site works", async () => useSite(await openBuilt(browser, site), "site-tarball"))

test("so does one from the development server", async () => {
  await useSite((await openServed(browser, site)).page, "site-served")
})

test("the site's types check, those of the package and of imported languages included", async () => {
  expect(await exec(site, tool(checkout, "tsc"))).toBe("")
})

test("every entry imports and static HTML renders without a DOM", async () => {
  // CodeMirror looks whether there is a DOM. Once it has loaded, even a look is a fault.
  const script = `await Promise.all(${JSON.stringify(peers)}.map(name => import(name)))
      for (const name of ["document", "window", "navigator", "self", "HTMLElement", "requestIdleCallback"])
        Object.defineProperty(globalThis, name, { get() { throw new Error("Touched " + name) } })
      for (const entry of ${JSON.stringify(entryNames())}) await import(entry)
      const { highlightToHtml } = await import("codemirror-syntax-runs/html")
      const javascript = await import("codemirror-syntax-runs/languages/javascript")
      console.log(highlightToHtml(javascript.default, "1 < a").slice(0, 33))`
  expect(await node(site, "--input-type=module", "-e", script)).toBe('<span class="tok-number">1</span>\n')
})

test("the command runs, also on the sources of the bundled languages", async () => {
  const check = await exec(
    site,
    tool(installed, "syntax-runs"),
    "check",
    "greeting.bflang2",
    "farewell.plist",
    "json",
  )
  expect(check).toBe("0 errors, 0 warnings\n")
})

test("the command expands a glob, and keeps its exit code when the reader stops", async () => {
  const folder = project({ "samples/a.js": "1\n// <- string\n".repeat(2000) })
  const script = `{ "$0" test 'samples/*.js'; echo "exit $?" >&3; } 3>code | head -1; cat code`
  expect(await exec(folder, "sh", "-c", script, tool(installed, "syntax-runs"))).toMatch(
    /^samples\/a.js:1:1: error: .*\nexit 1\n$/,
  )
})

test("static HTML keeps a leading line break inside a <pre>", async () => {
  const script = `import { highlightToHtml } from "codemirror-syntax-runs/html"
    import json from "codemirror-syntax-runs/languages/json"
    console.log("<pre>" + highlightToHtml(json, "\\n1") + "</pre>")`
  const page = await browser.visit(
    { "/index.html": await node(site, "--input-type=module", "-e", script) },
    "/",
  )
  expect(await page.locator("pre").textContent()).toBe("\n1")
})
