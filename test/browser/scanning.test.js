import { expect, test } from "vitest"
import { useBrowser } from "./harness.js"

const browser = useBrowser()
const [KEYWORD, COMMENT, PLAIN] = ["rgb(119, 0, 136)", "rgb(153, 68, 0)", "rgb(0, 0, 0)"]

async function open(text, count, options) {
  const page = await browser.open(new URL("./pages/scanning.js", import.meta.url))
  await page.evaluate(
    ([text, count, options = {}]) => {
      window.busy = !!options.busy
      window.start((options.top ?? "") + text.repeat(count) + (options.end ?? ""), options)
    },
    [text, count, options],
  )
  return page
}
const colorOf = (page, text) => page.evaluate(text => window.colorOf(text), text)
const poll = action => expect.poll(action, { timeout: 60_000 })
const allScanned = page =>
  page.evaluate(() => window.scanStats(window.view.state).exactTo === window.view.state.doc.length)

/** Scrolls to the end, and gives a text's colour in the first frame that shows it. */
const jumpTo = (page, text) =>
  page.evaluate(async text => {
    const { view, EditorView } = window
    view.dispatch({ effects: EditorView.scrollIntoView(view.state.doc.length) })
    for (;;) {
      await new Promise(requestAnimationFrame)
      if (window.colorOf(text)) return window.colorOf(text)
    }
  }, text)

test("colours show with no theme, follow a theme, and yield to a user's style", async () => {
  expect(await colorOf(await open("let a", 1), "let")).toBe(KEYWORD)
  expect(await colorOf(await open("let a", 1, { dark: true }), "let")).toBe("rgb(198, 120, 221)")
  const config = { styles: { keyword: "color: rgb(1, 2, 3)" } }
  expect(await colorOf(await open("let a", 1, { dark: true, config }), "let")).toBe("rgb(1, 2, 3)")
})

test("idle time scans to the end, and the tree follows", async () => {
  const page = await open("let a;\n", 200_000)
  await poll(() => allScanned(page)).toBe(true)
  await poll(() => page.evaluate(() => window.syntaxTree(window.view.state).resolve(1_399_994).name)).toBe(
    "keyword",
  )
})

test.each([
  ["lines", "let a;\n"],
  ["one line", "let a; "],
])("a jump to the end of 5 MB in %s has colour in its first frame", async (_, text) => {
  const page = await open(text, 700_000, { busy: true, end: "class Last" })
  expect(await jumpTo(page, "class")).toBe(KEYWORD)
  expect(await page.evaluate(() => window.scanStats(window.view.state).scanned)).toBeLessThan(200_000)
})

test("the true scan corrects a guess", async () => {
  const page = await open("let a;\n", 200_000, { top: "/*", end: "class Last" })
  await jumpTo(page, "class")
  await poll(() => colorOf(page, "class")).toBe(COMMENT)
})

test("an embedded language that loads late gets its colours without an edit", async () => {
  const page = await open("<% let a %>", 1, { late: true })
  expect(await colorOf(page, "let")).toBe(PLAIN)
  await page.evaluate(() => window.arrive())
  await poll(() => colorOf(page, "let")).toBe(KEYWORD)
})

test("composition goes on while scanning does", async () => {
  const page = await open("let a;\n", 200_000)
  await page.evaluate(() => window.view.focus())
  await page.keyboard.type("/*")
  const session = await page.context().newCDPSession(page)
  for (const text of ["に", "にほ", "にほん"])
    await session.send("Input.imeSetComposition", {
      text,
      selectionStart: text.length,
      selectionEnd: text.length,
    })
  await poll(() => allScanned(page)).toBe(true)
  await session.send("Input.insertText", { text: "日本" })
  await poll(() => page.evaluate(() => window.view.state.doc.line(1).text)).toBe("/*日本let a;")
  expect(await page.evaluate(() => window.isFresh())).toBe(true)
})

test("setState in mid-scan starts on the new document", async () => {
  const page = await open("let a;\n", 500_000)
  await page.evaluate(() => window.view.setState(window.makeState("/*" + "let b;\n".repeat(50_000))))
  expect(await colorOf(page, "let")).toBe(COMMENT)
  await poll(() => allScanned(page)).toBe(true)
})

test("a view that is destroyed in mid-scan, with a language loading, leaves nothing behind", async () => {
  const page = await open("let a;\n", 500_000, { late: true, busy: true, top: "<% let b %>" })
  await page.evaluate(() => {
    window.gone = [window.view, window.view.state.doc].map(target => new WeakRef(target))
    window.view.destroy()
    delete window.view
  })
  expect(await page.evaluate(() => window.idleRequests.size)).toBe(0)
  const collected = async () => (
    await page.requestGC(),
    page.evaluate(() => window.gone.map(ref => !ref.deref()))
  )
  await poll(collected).toEqual([true, true])
  await page.evaluate(() => window.arrive())
})

test("an exception sink may destroy the view in the middle of an idle scan", async () => {
  const page = await browser.open(new URL("./pages/scanning.js", import.meta.url))
  await page.evaluate(() => window.startFailing("let a;\n".repeat(100_000) + "!"))
  await poll(() => page.evaluate(() => window.fault)).toBe("failed")
  expect(await page.evaluate(() => window.idleRequests.size)).toBe(0)
})
