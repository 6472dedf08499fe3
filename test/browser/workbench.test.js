import { readdirSync, readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { languages } from "codemirror-syntax-runs/languages"
import { createServer } from "vite"
import { beforeAll, describe, expect, test } from "vitest"
import { buildFiles, screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const poll = read => expect.poll(read, { timeout: 60_000 })
const inProject = path => fileURLToPath(new URL(`../../${path}`, import.meta.url))
const configFile = inProject("demo/vite.config.ts")

const BASE = "/some/base/"
const [PURPLE, GREEN, ORANGE, INK] = ["131, 50, 196", "23, 121, 63", "180, 81, 10", "31, 37, 51"].map(
  rgb => `rgb(${rgb})`,
)

let site
beforeAll(async () => {
  site = await buildFiles({ configFile }, BASE)
})

async function open(language = "javascript", options = {}) {
  const page = await browser.visit(site, `${BASE}#${language}`, {
    viewport: { width: 1280, height: 760 },
    ...options,
  })
  await page.locator("[role=tree][aria-busy=false]").waitFor()
  return page
}

/** The colour of the last place on screen that has this text. */
function colorOf(page, text) {
  return page.locator("#editor .cm-content").evaluate((content, text) => {
    let color
    for (const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT); walker.nextNode();)
      if (walker.currentNode.data.includes(text))
        color = getComputedStyle(walker.currentNode.parentElement).color
    return color
  }, text)
}

async function typeAtTop(page, text, editor = "#editor") {
  await page.locator(`${editor} .cm-content`).focus()
  await page.keyboard.press("ControlOrMeta+Home")
  await page.keyboard.type(text)
}

async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle(files => {
    const transfer = new DataTransfer()
    for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name))
    return transfer
  }, files)
  await page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer })
}

const outlineNames = page => page.locator("[role=treeitem] .cm-outlineName").allTextContents()
const selection = page => page.evaluate(() => getSelection().toString())

test("the first screen has a coloured sample and its outline, and colours what is typed", async () => {
  const page = await open("")
  expect(await colorOf(page, "import")).toBe(PURPLE)
  expect(await outlineNames(page)).toContain("JobQueue")
  await screenshot(page, "workbench-light")
  await typeAtTop(page, 'function typed() { yield "new" + 4711 }')
  await poll(() => Promise.all(["yield", '"new"', "4711"].map(text => colorOf(page, text)))).toEqual([
    PURPLE,
    GREEN,
    ORANGE,
  ])
  await poll(() => outlineNames(page)).toContain("typed")
})

test("the development server shows the same", async () => {
  const server = await createServer({ configFile, logLevel: "error", server: { host: "127.0.0.1", port: 0 } })
  try {
    await server.listen()
    const page = await browser.visit({ "/index.html": "" }, "/")
    await page.goto(server.resolvedUrls.local[0])
    await poll(() => colorOf(page, "import")).toBe(PURPLE)
    await page.click("#view-definition")
    await poll(() => page.textContent("#definition-status")).toBe("Edits are live")
    await page.goto("about:blank")
  } finally {
    await server.close()
  }
})

test("the theme follows the system, then its switch", async () => {
  const page = await open("javascript", { colorScheme: "dark" })
  expect(await colorOf(page, "import")).toBe("rgb(201, 160, 245)")
  await screenshot(page, "workbench-dark")
  await page.getByRole("button", { name: "Dark theme" }).click()
  expect(await colorOf(page, "import")).toBe(PURPLE)
})

test("every bundled language and example is offered, with a coloured sample", async () => {
  const page = await open()
  const ids = await page
    .locator("#language optgroup:not([label^=TextMate]) option")
    .evaluateAll(options => options.map(({ value }) => value))
  const namesIn = (folder, pattern) =>
    readdirSync(inProject(folder)).flatMap(file => pattern.exec(file)?.[1] ?? [])
  const examples = namesIn("demo/examples", /^([^.]+)\.(ts|plist|bflang2)$/)
  expect(ids.toSorted()).toEqual(
    [...languages.map(({ alias: [id] }) => id), ...examples.map(name => `example-${name}`)].sort(),
  )
  for (const id of ids) {
    await page.selectOption("#language", id)
    await page.waitForURL(url => url.hash === `#${id}`)
    await expect
      .poll(() => page.locator("#editor .cm-line span[class]").count(), { message: id, timeout: 10_000 })
      .toBeGreaterThan(2)
    expect(await page.locator("#editor .cm-line").count(), id).toBeGreaterThan(5)
  }
})

test("a sample keeps its edits while another is shown", async () => {
  const page = await open()
  await typeAtTop(page, "kept ")
  await page.selectOption("#language", "example-sketch")
  await poll(() => outlineNames(page)).toEqual(["polygon", "petal", "flower"])
  await page.selectOption("#language", "javascript")
  await poll(() => page.innerText("#editor .cm-content")).toMatch(/^kept /)
})

test("the feature list runs commands, and a reference shows on hover", async () => {
  const page = await open("example-sketch")
  await page
    .locator("#editor .cm-line span", { hasText: /^forward$/ })
    .first()
    .hover()
  await poll(() => page.locator(".cm-tooltip-hover").allTextContents()).toEqual([
    "forward distance: draws a line ahead.",
  ])
  await page.getByRole("button", { name: "Go to definition" }).click()
  expect(await page.textContent("#message")).toMatch(/Put the caret/)
  await typeAtTop(page, "flo")
  await page.getByRole("option", { name: "flower" }).click()
  await page.getByRole("button", { name: "Go to definition" }).click()
  await poll(() => page.textContent(".cm-activeLine")).toBe("shape flower with petals")

  await page.selectOption("[aria-label='Block name']", "shape")
  await page.getByRole("button", { name: "Fold", exact: true }).click()
  expect(await page.locator(".cm-foldPlaceholder").count()).toBe(3)
})

test("it pins lines, marks uses and reports an unpaired block, with our language and beside Lezer", async () => {
  const page = await open("javascript", { viewport: { width: 1280, height: 640 } })
  const texts = selector => poll(() => page.locator(`#editor ${selector}`).allTextContents())
  await page.getByRole("treeitem", { name: "#next" }).click()
  await page.locator("#editor .cm-scroller").evaluate(scroller => (scroller.scrollTop = 1e4))
  await page.locator("#editor .cm-line", { hasText: "async #attempt" }).getByText("failures").click()
  await texts(".cm-useDefinition").toEqual(["failures"])
  await texts(".cm-stickyText").toContain("export class JobQueue extends EventEmitter {")
  await screenshot(page, "workbench-navigation")

  // The two do not colour every name alike.
  const coloring = () => page.innerHTML("#editor .cm-content")
  const before = await coloring()
  await page.getByLabel("Run beside Lezer").click()
  await poll(() => page.textContent("#lezer-note")).toMatch(/^Lezer colours/)
  await poll(coloring).not.toBe(before)
  await page.getByRole("button", { name: "Rename" }).click()
  await page.keyboard.type("misses")
  expect(await page.innerText("#editor .cm-content")).not.toContain("failures")
  expect(await outlineNames(page)).toContain("JobQueue")
  await typeAtTop(page, "]")
  await texts(".cm-lintRange-error").toEqual(["]"])

  await page.selectOption("#language", "ruby")
  await poll(() => page.textContent("#lezer-note")).toMatch(/no Lezer grammar for Ruby/)
})

test("the inspector shows the run, kind, language and contexts at the caret", async () => {
  const page = await open("example-sketch")
  await page.getByRole("tab", { name: "Inspector" }).click()
  await typeAtTop(page, 'write "hello')
  await poll(() => page.textContent("#inspector pre")).toMatch(/^"hello/)
  expect((await page.locator("#inspector dd").allTextContents()).slice(0, 2)).toEqual(["string", "sketch"])
  expect(await page.locator("#inspector .contexts li").allTextContents()).toEqual(["code", "string"])
  await screenshot(page, "workbench-inspector")
})

test("settings change the language's options, its colours and the features", async () => {
  const page = await open("example-sketch")
  await page.getByRole("tab", { name: "Settings" }).click()
  await typeAtTop(page, "blue 4711\n")
  expect(await colorOf(page, "blue")).toBe(ORANGE)
  await page.getByLabel("Colour names").click()
  const number = page.getByLabel("number", { exact: true })
  expect(await number.inputValue()).toBe("#b4510a")
  await number.fill("#ff00ff")
  expect([await colorOf(page, "blue"), await colorOf(page, "4711")]).toEqual([INK, "rgb(255, 0, 255)"])
  await screenshot(page, "workbench-settings")
  await page.getByRole("button", { name: "Reset number" }).click()
  expect(await colorOf(page, "4711")).toBe(ORANGE)

  expect(await page.locator(".fold-marker:visible").count()).toBeGreaterThan(0)
  await page.getByLabel("Folding").click()
  await poll(() => page.locator(".fold-marker:visible").count()).toBe(0)
})

test("the language file is live, and its last good version outlasts an error", async () => {
  const page = await open("example-sketch")
  await typeAtTop(page, "zebra\n")
  await page.click("#view-definition")
  await page.locator("#definition .cm-line", { hasText: '<context id="code">' }).click()
  await page.keyboard.press("End")
  await page.keyboard.insertText('<words highlight="keyword">zebra</words>')
  await poll(() => colorOf(page, "zebra")).toBe(PURPLE)

  await page.keyboard.insertText('<element context="nowhere" text="?"/>')
  await poll(() => page.textContent("#problems")).toMatch(/^sketch\.bflang2:18:\d+.*nowhere/)
  expect(await page.locator("#definition .cm-activeLine .cm-lintRange-error").count()).toBeGreaterThan(0)
  expect(await page.textContent("#definition-status")).toBe("The last good version is in force")
  expect(await colorOf(page, "zebra")).toBe(PURPLE)
  await screenshot(page, "workbench-language-file")

  await page.keyboard.press("ControlOrMeta+z")
  await poll(() => page.textContent("#problems")).toBe("")
})

describe("dropped files", () => {
  const definition = `<!DOCTYPE bflang [<!ENTITY words SYSTEM "words.bfinc">]>
<bflang name="Dropped" version="2.0">
<header><mime type="text/plain?drop"/><highlight name="keyword" style="keyword"/></header>
<definition><context symbols=" &#10;">&words;</context></definition></bflang>`
  const words = '<bfinc><element pattern="splash" highlight="keyword"/></bfinc>'

  test("a definition, its include and a source file", async () => {
    const page = await open()
    await drop(page, { "a.drop": "splash water", "drop.bflang2": definition, "words.bfinc": words })
    await poll(() => colorOf(page, "splash")).toBe(PURPLE)
    expect(await page.innerText("#editor .cm-content")).toBe("splash water")
  })

  test("a missing include is shown in place, and can follow", async () => {
    const page = await open()
    await drop(page, { "a.drop": "splash water", "drop.bflang2": definition })
    await poll(() => page.textContent("#problems")).toMatch(/words\.bfinc.*Drop it on the page/)
    await drop(page, { "words.bfinc": words })
    await poll(() => colorOf(page, "splash")).toBe(PURPLE)
    await poll(() => page.textContent("#problems")).toBe("")
  })

  test("a BBEdit module takes over the file that is open", async () => {
    const page = await open()
    await drop(page, { "notes.unknown": "comptime 'x'" })
    await poll(() => page.textContent("#message")).toMatch(/No language claims notes\.unknown/)
    await drop(page, { "mine.plist": readFileSync(inProject("demo/examples/zig.plist"), "utf8") })
    await poll(() => colorOf(page, "comptime")).toBe(PURPLE)
    expect(await page.inputValue("#file")).toBe("notes.unknown")
  })

  test("includes and definitions lead from one source file to another", async () => {
    const page = await open()
    await drop(page, {
      "lib.js": "\nexport function helper() {}",
      "app.js": 'import lib from "./lib.js"\nhelper',
    })
    await page.getByRole("treeitem", { name: "./lib.js" }).click()
    await poll(() => page.inputValue("#file")).toBe("lib.js")
    await page.selectOption("#file", "app.js")
    await page.locator("#editor .cm-line", { hasText: /^helper$/ }).click()
    await page.keyboard.press("F12")
    await poll(() => page.inputValue("#file")).toBe("lib.js")
    await poll(() => selection(page)).toBe("helper")
  })
})

test("20 MB are scanned with progress, and an edit then flashes a small rescan", async () => {
  const page = await open()
  await page.evaluate(() => {
    const progress = document.querySelector("#progress")
    window.shown = []
    new MutationObserver(() => progress.hidden || window.shown.push(progress.value)).observe(progress, {
      attributes: true,
    })
  })
  await page.click("#large")
  await poll(() => page.textContent("#scan-status")).toMatch(/^Scanned in/)
  expect(await page.textContent("#file-size")).toMatch(/20\.0 MB/)
  expect(await page.evaluate(() => window.shown.some(value => value > 0 && value < 1))).toBe(true)

  await page.getByLabel("Flash rescans").click()
  const flashed = page.waitForFunction(() => document.querySelector(".rescanned")?.getAnimations().length)
  await typeAtTop(page, "x")
  await flashed
  const [, characters] = /^Read ([\d,]+) characters in .* ms$/.exec(await page.textContent("#rescan-status"))
  expect(Number(characters.replaceAll(",", ""))).toBeLessThan(20_000)
  await poll(() => page.locator(".rescanned").count()).toBe(0)
})

test("at phone width nothing overflows, and the outline is among the tools", async () => {
  const page = await open("javascript", { viewport: { width: 360, height: 720 } })
  const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth)
  await page.locator("#tools").getByRole("treeitem", { name: "parseDuration" }).click()
  expect(await selection(page)).toBe("parseDuration")
  expect(await overflow()).toBe(0)
  const [views, button] = [
    await page.locator("#views").boundingBox(),
    await page.locator("#open").boundingBox(),
  ]
  expect(views.x + views.width).toBeLessThan(button.x)
  await screenshot(page, "workbench-phone")
  await page.getByRole("tab", { name: "Features" }).click()
  await page.getByRole("button", { name: "Find in the outline" }).click()
  await page.keyboard.type("sle")
  await poll(() => outlineNames(page)).toEqual(["sleep"])
  await page.click("#view-definition")
  await page.locator("#definition .cm-line").nth(5).waitFor()
  expect(await overflow()).toBe(0)
  await screenshot(page, "workbench-phone-language-file")
})

test("at phone width the status line has room for a large document, during its scan and after", async () => {
  const page = await open("javascript", { viewport: { width: 360, height: 720 } })
  await page.locator("footer").evaluate(footer => {
    window.misfits = 0
    const check = () => {
      if (footer.scrollWidth > innerWidth || footer.querySelector("#file").offsetWidth < 60) window.misfits++
    }
    new MutationObserver(check).observe(footer, { childList: true, subtree: true })
  })
  await page.click("#large")
  await poll(() => page.textContent("#scan-status")).toMatch(/^Scanned in/)
  expect(await page.evaluate(() => window.misfits)).toBe(0)
})

test("the picker has TextMate grammars, whose scopes the inspector shows and whose files can be dropped", async () => {
  const page = await open("textmate-kotlin")
  expect(await page.locator("optgroup[label='TextMate grammars'] option").count()).toBeGreaterThan(200)
  await page.getByRole("tab", { name: "Inspector" }).click()
  await typeAtTop(page, "return 4711\n")
  await page.keyboard.press("ControlOrMeta+Home")
  await poll(() => colorOf(page, "4711")).toBe(ORANGE)
  await poll(() => page.locator("#inspector .scopes li").allTextContents()).toEqual([
    "source.kotlin",
    expect.stringMatching(/^keyword/),
  ])
  await screenshot(page, "workbench-textmate")

  const grammar = { scopeName: "source.own", patterns: [{ match: "gadget", name: "keyword" }] }
  await drop(page, { "own.tmLanguage.json": JSON.stringify(grammar), "a.own": "a gadget" })
  await poll(() => colorOf(page, "gadget")).toBe(PURPLE)
})
