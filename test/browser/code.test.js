/* global api, code, currentCompletions, edit, examples, language, stateTable, toggleComment, view, workerModule */
import { expect, test } from "vitest"
import { tagLine } from "../support/line-function.js"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const script = new URL("./pages/code.js", import.meta.url)
const poll = read => expect.poll(read, { timeout: 30_000 })
const texts = (page, selector) => poll(() => page.locator(selector).allTextContents())

// Lines with a brace are answered last, so answers overtake each other.
const worker = `${tagLine}
onmessage = ({ data: { id, args } }) => {
  const answer = () => postMessage({ id, info: tagLine(...args) })
  if (args[2].includes("{")) setTimeout(answer, 200)
  else answer()
}`

test("a Web Worker colours lines, and its answers to an older text are dropped", async () => {
  const page = await browser.open(script, { files: { "/worker.js": worker } })
  await page.evaluate(() => void edit(workerModule(), "a 1\nb 22\n" + "c\n".repeat(5000) + "333"))
  await texts(page, ".cm-run-number").toEqual(["1", "22"])
  await poll(() => page.evaluate(() => window.asked.length)).toBe(5003)

  await page.evaluate(() => {
    view.dispatch({ changes: { from: 0, insert: "{" } })
    view.dispatch({ changes: { from: 0, to: 1, insert: "4" } })
  })
  await texts(page, ".cm-run-number").toEqual(["4", "1", "22"])
  // This answer is sent after the one to the first edit.
  await page.locator(".cm-line").nth(1).click()
  await page.keyboard.insertText("{x}")
  await texts(page, ".cm-run-comment").toEqual(["{x}"])
  await texts(page, ".cm-run-number").toEqual(["4", "1", "22"])
  expect(await page.evaluate(() => window.asked.slice(5003))).toEqual(["{a 1", "4a 1", "b 22{x}"])
})

test("a late inner language brings colours, completion and comment markers without an edit", async () => {
  const page = await browser.open(script)
  await page.evaluate(() => {
    const loaded = new Promise(resolve => (window.load = () => resolve(examples.tiny)))
    const states = { start: [{ regex: /^<%/, then: "start tiny:start:%>" }] }
    edit(
      stateTable({ name: "outer", comments: { line: ";" }, states }, { languages: () => loaded }),
      "a\n<%\n12 \n%>",
    )
  })
  await texts(page, ".cm-run-number").toEqual([])
  await page.evaluate(() => window.load())
  await texts(page, ".cm-run-number").toEqual(["12"])

  await page.locator(".cm-line").nth(2).click()
  await page.keyboard.type("whi")
  await poll(() => page.evaluate(() => currentCompletions(view.state).map(({ label }) => label))).toEqual([
    "while",
  ])
  const toggled = await page.evaluate(() => {
    toggleComment(view)
    view.dispatch({ selection: { anchor: 0 } })
    toggleComment(view)
    return view.state.doc.toString()
  })
  expect(toggled).toBe("; a\n<%\n# 12 whi\n%>")
})

test("the debug mode reports, paints and logs, for modules of each kind", async () => {
  const page = await browser.open(script)
  const found = await page.evaluate(async () => {
    const recolorRange = (from, to, { paint }) => (
      paint(0, 2, "string"),
      paint(0, 2, "number"),
      paint(3, 5, "code"),
      to
    )
    const scan = scan => scan.run(0, scan.limit)
    const cases = [
      [code.recolorModule({ id: "ranges", recolorRange })],
      [stateTable({ name: "table", states: { start: [{ regex: /^\w+/, tag: "number" }] } })],
      [{ id: "own", name: "own", kinds: [{ name: "plain" }], startState: undefined, scan }, true],
    ]
    const results = []
    for (const [module, plain] of cases) {
      const result = { log: [] }
      const report = (ranges, state) =>
        (result.reported = ranges.map(({ from, to }) => state.sliceDoc(from, to)))
      const log = ({ type, from, to, kind }) => result.log.push(`${kind ?? type} ${from}-${to}`)
      edit(module, "12?ab", api.debugColoring({ report, log, plain }))
      await new Promise(requestAnimationFrame)
      results.push(result)
    }
    return results
  })
  expect(found).toEqual([
    { reported: ["?"], log: ["ask 0-5", "string 0-2", "number 0-2", "code 3-5"] },
    { reported: ["?"], log: ["ask 0-5", "number 0-2", "number 3-5"] },
    { reported: ["12?ab"], log: ["ask 0-5", "plain 0-5"] },
  ])
  await texts(page, ".cm-uncolored").toEqual(["?", "?", "12?ab"])
  const background = page
    .locator(".cm-uncolored")
    .first()
    .evaluate(mark => getComputedStyle(mark).backgroundColor)
  expect(await background).toBe("rgb(221, 0, 204)")
})

test("listeners hear when the text on screen has its colours, also after a far jump", async () => {
  const page = await browser.open(script, { files: { "/worker.js": worker } })
  await page.evaluate(() => {
    window.heard = []
    // A theme gives a run that crosses chunks an element in each.
    const firstRun = (dom, selector) =>
      [...(dom.querySelector(selector)?.closest(".cm-line").querySelectorAll(selector) ?? [])]
        .map(piece => piece.textContent)
        .join("")
    const listen = selector => api.afterColoring(({ dom }) => window.heard.push(firstRun(dom, selector)))
    edit(workerModule(), "{late}", listen(".cm-run-comment"))
    window.next = () =>
      edit(
        examples.cDirectives,
        "/* top */\n" + "int a; /* far */\n".repeat(200_000),
        listen(".cm-run-block-comment"),
      )
  })
  const heard = () => poll(() => page.evaluate(() => [...new Set(window.heard)]))
  await heard().toEqual(["{late}"])
  await page.evaluate(() => void window.next())
  await heard().toEqual(["{late}", "/* top */"])
  await page.evaluate(() =>
    view.dispatch({ selection: { anchor: view.state.doc.length }, scrollIntoView: true }),
  )
  await heard().toEqual(["{late}", "/* top */", "/* far */"])
})

test("document data is disposed of with its view or its language, and made anew for a state that returns", async () => {
  const page = await browser.open(script)
  const log = await page.evaluate(() => {
    const log = []
    const module = code.runModule({
      id: "m",
      calculateRuns: (_, runs) => runs.add("code", { to: Infinity }),
      documentData: {
        create: ({ id }) => (log.push("create"), id),
        dispose: (id, document) => log.push(`dispose ${id === document.id}`),
      },
    })
    const { state } = edit(module, "a")
    view.dispatch({ effects: language.reconfigure([]) })
    view.setState(state)
    view.dispatch({ changes: { from: 0, insert: "b" } })
    view.destroy()
    return log
  })
  expect(log).toEqual(["create", "dispose true", "create", "dispose true"])
})

test("the examples show colours, and a typed underline joins the outline", async () => {
  const page = await browser.open(script, { viewport: { width: 1000, height: 1600 } })
  await page.evaluate(() => {
    edit(examples.cDirectives, examples.cSample)
    for (const name of ["tiny", "hereDocuments", "tex", "setext"])
      edit(examples[name], examples[`${name}Sample`], api.outlinePanel())
  })
  await texts(page, ".cm-run-file-include").toEqual(["<stdio.h>", '"greeting.h"'])
  await page.getByText("Wait until it has cooled.").click()
  await page.keyboard.press("End")
  await page.keyboard.type("\n---")
  await texts(page, "[role=treeitem]").toContainEqual(expect.stringContaining("Wait until"))
  await screenshot(page, "examples")
})

test.each([1, 2000])("dropColoring changes the theme's colours on screen, in %i lines", async lines => {
  const page = await browser.open(script)
  await page.evaluate(lines => {
    window.kind = "keyword"
    const calculateRuns = (text, runs) => {
      while (!text.atEnd) if (!runs.add(text.next() === "x" ? window.kind : "code")) return
    }
    const module = code.runModule({ id: "m", calculateRuns })
    // Run classes are left off: they have a plugin of their own, and the theme's colours come by the syntax tree.
    edit(module, "x\n".repeat(lines))
    view.dispatch({ effects: language.reconfigure(api.syntaxRuns(module)) })
  }, lines)
  const color = () => page.evaluate(() => getComputedStyle(document.querySelector(".cm-line span")).color)
  await poll(() => page.evaluate(() => api.scanStats(view.state).exactTo)).toBe(2 * lines)
  await poll(color).toBe("rgb(119, 0, 136)")
  await page.evaluate(() => {
    window.kind = "string"
    api.dropColoring(view)
  })
  await poll(color).toBe("rgb(170, 17, 17)")
})

test.each([30, 1000, 20_000])(
  "a function scan gives an outline and fold marks with no edit, in %i characters",
  async length => {
    const page = await browser.open(script)
    await page.evaluate(length => {
      const doc = "One\n===\ntext\n\nTwo\n---\n".padEnd(length, "more words\n")
      edit(examples.setext, doc, api.outlinePanel())
    }, length)
    await texts(page, "[role=treeitem] .cm-outlineName").toEqual(["One", "Two"])
    await poll(() => page.locator(".cm-foldGutter [title='Fold line']").count()).toBe(2)
    if (length === 1000) await screenshot(page, "short-function-scan")
  },
)
