import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { createServer } from "vite"
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest"
import syntaxRuns from "../../src/tools/vite/index.js"
import { launchChromium } from "../browser/chromium.js"
import { buildFiles, screenshot } from "../browser/harness.js"
import { codeless, runsDialect, tiny, withInclude } from "./definitions.js"
import { writeFiles } from "./run.js"

const checkout = fileURLToPath(new URL("../..", import.meta.url))
const words = list => `<bfinc>\n<words highlight="keyword">${list}</words>\n</bfinc>`

const grammars = {
  "my.tmLanguage.json": '{"scopeName": "source.my", "patterns": [{"include": "source.words"}]}',
  "words.tmLanguage.json":
    '{"scopeName": "source.words", "patterns": [{"match": "else|gadget", "name": "keyword"}]}',
}

/** A site that shows the styled words of a text in the language of `file`. */
function site(file, files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "syntax-runs-")))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const root = join(folder, "site")
  writeFiles(root, {
    "index.html": '<!doctype html><title>Site</title><script type="module" src="./main.js"></script>',
    "main.js": `import { scanText } from "codemirror-syntax-runs"
      import language from "./${file}"
      const text = "if else fn 12"
      const runs = scanText(language, text).filter(run => run.kind !== "plain")
      document.title = runs.map(run => text.slice(run.from, run.to)).join(" ")
      window.language = language`,
    ...files,
  })
  mkdirSync(join(root, "node_modules"))
  symlinkSync(checkout, join(root, "node_modules/codemirror-syntax-runs"), "junction")
  return root
}

describe("a build", () => {
  const build = (root, options, config) =>
    buildFiles({ root, configFile: false, plugins: [syntaxRuns(options)], ...config })
  const chunksWith = (files, text) => Object.keys(files).filter(name => String(files[name]).includes(text))

  test("holds the language and its includes, but no XML parser and no path", async () => {
    const root = site("my.bflang2", { "my.bflang2": withInclude(""), "words.bfinc": words("gadget") })
    const files = await build(root)
    expect(chunksWith(files, "gadget")).toHaveLength(1)
    expect(chunksWith(files, "CDATA")).toEqual([])
    expect(chunksWith(files, root)).toEqual([])
  })

  test("keeps reference texts in a chunk of their own", async () => {
    const definition = runsDialect("<words>gadget<reference>A small tool.</reference></words>")
    const files = await build(site("my.bflang2", { "my.bflang2": definition }))
    expect(chunksWith(files, "A small tool.")).toHaveLength(1)
    expect(chunksWith(files, "A small tool.")).not.toEqual(chunksWith(files, "gadget"))
  })

  test("takes a TextMate grammar with those beside it, and no parser of files", async () => {
    const files = await build(site("my.tmLanguage.json?language", grammars))
    expect(chunksWith(files, "gadget")).toHaveLength(1)
    expect(chunksWith(files, "CDATA")).toEqual([])
    expect(chunksWith(files, "@shikijs")).toEqual([])
  })

  test("leaves a grammar's JSON as data unless the import asks for a language", async () => {
    const files = await build(site("my.tmLanguage.json", grammars))
    expect(chunksWith(files, "source.words")).toHaveLength(1)
    expect(chunksWith(files, "gadget")).toEqual([])
  })

  test("takes a codeless module, also in UTF-16", async () => {
    const plist = Buffer.from("\uFEFF" + codeless("", "gadget"), "utf16le")
    expect(chunksWith(await build(site("my.plist", { "my.plist": plist })), "gadget")).toHaveLength(1)
  })

  test("fails at the line of an error, in the include that has it", async () => {
    const root = site("my.bflang2", {
      "my.bflang2": withInclude(""),
      "words.bfinc": "<bfinc>\n<a></b></bfinc>",
    })
    await expect(build(root)).rejects.toThrow(/words\.bfinc:2:4.*2 \| <a><\/b>/s)
  })

  test("keeps includes inside the folder unless it is told otherwise", async () => {
    const root = site("lang/my.bflang2", {
      "lang/my.bflang2": withInclude("", "../words.bfinc"),
      "words.bfinc": words("gadget"),
    })
    await expect(build(root)).rejects.toThrow(/outside the definition's folder/)
    expect(chunksWith(await build(root, { allowOutside: true }), "gadget")).toHaveLength(1)
  })

  test("leaves ?raw imports and filtered files to others", async () => {
    const raw = { "main.js": 'import text from "./my.bflang2?raw"; console.log(text)', "my.bflang2": tiny }
    expect(chunksWith(await build(site("", raw)), "<bflang")).toHaveLength(1)
    const other = site("Info.plist", { "Info.plist": 'export default { id: "untouched" }' })
    expect(chunksWith(await build(other, { filter: () => false }), "untouched")).toHaveLength(1)
  })

  test("passes warnings on, with their place", async () => {
    const root = site("my.bflang2", { "my.bflang2": runsDialect('<element text="a" colour="red"/>') })
    const logs = []
    await build(root, {}, { build: { rolldownOptions: { onLog: (_, log) => logs.push(log) } } })
    expect(logs).toMatchObject([
      { message: expect.stringContaining('"colour"'), loc: { line: 2, column: 1 } },
    ])
  })
})

describe("the development server", () => {
  let chromium
  beforeAll(async () => void (chromium = await launchChromium()))
  afterAll(() => chromium?.close())

  async function serve(root, options) {
    const server = await createServer({
      root,
      configFile: false,
      logLevel: "silent",
      plugins: [syntaxRuns(options)],
      optimizeDeps: { include: ["codemirror-syntax-runs"] },
      server: { host: "127.0.0.1", port: 0 },
    })
    const page = await chromium.newPage({ viewport: { width: 1000, height: 400 } })
    onTestFinished(() => page.close().then(() => server.close()))
    const [url] = (await server.listen()).resolvedUrls.local
    const connected = page.waitForEvent("console", message => message.text() === "[vite] connected.")
    await page.goto(url)
    await connected
    const shows = title => expect.poll(() => page.title().catch(String), { timeout: 30_000 }).toBe(title)
    return { page, url, shows }
  }

  test("reloads when the definition or an include changes, and shows errors at their line", async () => {
    const root = site("my.bflang2", { "my.bflang2": withInclude(""), "words.bfinc": words("if") })
    const { page, shows } = await serve(root)
    await shows("if")
    writeFiles(root, { "words.bfinc": words("else") })
    await shows("else")
    writeFiles(root, { "my.bflang2": withInclude("<words highlight='string'>fn</words>") })
    await shows("else fn")

    writeFiles(root, { "words.bfinc": '<bfinc>\n\n  <element pattern="(&lt;img src=x>"/>\n</bfinc>' })
    const overlay = page.locator("vite-error-overlay")
    expect(await overlay.locator(".file").innerText()).toBe(join(root, "words.bfinc") + ":3:3")
    expect(await overlay.locator(".frame").innerText()).toMatch(/^3 \| {3}<element pattern.*\n {2}\| {3}\^$/)
    expect(await overlay.locator("img").count()).toBe(0)
    await screenshot(page, "vite-overlay")

    writeFiles(root, { "words.bfinc": words("if") })
    await shows("if fn")
    expect(await overlay.count()).toBe(0)
  })

  test("serves a TextMate grammar, and reloads when one beside it changes", async () => {
    const root = site("my.tmLanguage.json?language", grammars)
    const { shows } = await serve(root)
    await shows("else")
    writeFiles(root, { "words.tmLanguage.json": grammars["words.tmLanguage.json"].replace("else", "fn") })
    await shows("fn")
    writeFiles(root, {
      "my.tmLanguage.json": '{"scopeName": "a", "patterns": [{"match": "if", "name": "keyword"}]}',
    })
    await shows("if")
  })

  test("recovers when an include that was missing from the start appears", async () => {
    const root = site("my.bflang2", { "my.bflang2": withInclude("") })
    const { page, shows } = await serve(root)
    expect(await page.locator("vite-error-overlay .message").innerText()).toContain(
      '"words.bfinc" cannot be read',
    )
    writeFiles(root, { "words.bfinc": words("if") })
    await shows("if")
  })

  test("applies options, embeds the file beside, and loads references late", async () => {
    const root = site("outer.bflang2", {
      "outer.bflang2": runsDialect(
        '<element text="else" context="in"/><context id="in" embed="tiny"/>' +
          "<autocomplete>if<reference>Chooses.</reference></autocomplete>",
        { name: "Outer" },
      ),
      "tiny.bflang2": tiny,
    })
    const { page, shows } = await serve(root, { options: { "tiny.bflang2": { numbers: false } } })
    await shows("fn")
    const reference = () => window.language.contextOf(window.language.startState).referenceFor("if")()
    expect(await page.evaluate(reference)).toBe("Chooses.")
  })

  test("serves no language file that server.fs forbids", async () => {
    const root = site("my.plist", {
      "my.plist": codeless(),
      "../private.plist": codeless("", "secret"),
      "../private.tmLanguage.json": '{"scopeName": "secret"}',
    })
    const { url, shows } = await serve(root)
    await shows("if else 12")
    for (const name of [
      "private.plist?import",
      "private.plist?import&references",
      "private.tmLanguage.json?import",
      "private.tmLanguage.json?language",
    ]) {
      const response = await fetch(`${url}@fs${join(root, "..", name)}`)
      expect(await response.text()).not.toContain("secret")
      expect(response.ok).toBe(false)
    }
  })
})
