import { describe, expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const poll = read => expect.poll(read, { timeout: 30_000 })

async function open(options, pageOptions) {
  const page = await browser.open(new URL("./pages/navigation.js", import.meta.url), {
    csp: true,
    ...pageOptions,
  })
  await page.evaluate(options => window.mount(options), options)
  return page
}

const texts = (page, selector) => poll(() => page.locator(selector).allTextContents())
const pinned = page =>
  poll(async () => (await page.locator(".cm-stickyText").allTextContents()).map(text => text.trim()))
const clickOn = async (page, text) =>
  page.mouse.click(...(await page.evaluate(text => window.pointAt(text), text)))
const lastAnnounced = page => page.evaluate(() => window.announced.at(-1))

/** Turns the wheel until the line with some text is `above` pixels below the top. */
async function scrollTo(page, text, above = 0) {
  await page.mouse.move(500, 300)
  const distance = () =>
    page.evaluate(async text => (await window.nextFrames(3), window.offsetOf(text)), text)
  await poll(async () => {
    const left = (await distance()) - above
    if (Math.abs(left) > 1) await page.mouse.wheel(0, left)
    return Math.abs(left)
  }).toBeLessThanOrEqual(1)
}

const lines = (count, make) => Array.from({ length: count }, (_, i) => `${make(i)}\n`).join("")

const script = `class Shop {
  total(items) {
    let sum = 0
    for (const item of items) {
${lines(40, i => `      sum += item.price * ${i} // sum ${i}`)}    }
    return sum
  }
  other() {
${lines(40, i => `    step(${i})`)}  }
}
${lines(30, i => `done(${i})`)}`
const inLoop = ["class Shop {", "total(items) {", "for (const item of items) {"]

const python = `class Shop:
    def total(self, items):
        for item in items:
${lines(60, i => `            step(${i})`)}`
const markdown = `# Guide\n\n## Early\n\n${lines(9, i => `early ${i}`)}\n## Late\n\n${lines(60, i => `step(${i})`)}`

describe.each([
  ["with our language", false],
  ["beside Lezer", true],
])("%s", (_, beside) => {
  test.each([
    ["js", "let sum = 1 // sum\nfunction f(sum) { sum }\nlog('sum', `${sum}`)", "sum}`"],
    ["py", "sum = 1 # sum\ndef f(sum): sum\nlog('sum', f'{sum}')", "sum}'"],
  ])("%s: a click marks the uses, F7 and F12 go to them, and F2 renames", async (language, doc, use) => {
    const page = await open({ doc, language, beside, shadow: beside })
    await clickOn(page, use)
    await texts(page, ".cm-use").toEqual(["sum", "sum"])
    await texts(page, ".cm-useDefinition").toEqual(["sum"])
    await page.keyboard.press("F7")
    expect(await lastAnnounced(page)).toBe("Use 1 of 2, line 1")
    await page.keyboard.press("Shift+F7")
    expect(await lastAnnounced(page)).toBe("Use 2 of 2, line 3")
    await page.keyboard.press("F12")
    expect(await lastAnnounced(page)).toBe("Definition of sum, line 1")

    await page.keyboard.press("F2")
    await page.keyboard.type("all")
    const text = () => page.evaluate(() => window.view.state.doc.toString())
    expect(await text()).toBe(doc.replace("sum", "all").replace("{sum}", "{all}"))
    await page.keyboard.press("ControlOrMeta+z")
    expect(await text()).toBe(doc)
    await clickOn(page, "'sum'")
    await texts(page, ".cm-use").toEqual([])
  })

  test.each([
    ["js", script, "* 20", inLoop],
    ["py", python, "step(20)", ["class Shop:", "def total(self, items):", "for item in items:"]],
    ["md", markdown, "step(20)", ["# Guide", "## Late"]],
  ])(
    "%s: lines are pinned as they look in the text, and a click goes there",
    async (language, doc, at, headers) => {
      const page = await open({ doc, language, beside, shadow: beside, dark: beside })
      /** The place and the colour of each character of an element. */
      const looks = locator =>
        locator.evaluate(dom => {
          const found = []
          for (const walker = document.createTreeWalker(dom, NodeFilter.SHOW_TEXT); walker.nextNode();) {
            const node = walker.currentNode
            for (const { index } of node.data.matchAll(/\S/g)) {
              const range = new Range()
              range.setStart(node, index)
              found.push([
                Math.round(range.getBoundingClientRect().x / 2),
                getComputedStyle(node.parentElement).color,
              ])
            }
          }
          return found
        })
      const own = await looks(page.locator(".cm-line", { hasText: headers[1] }))
      await pinned(page).toEqual([])
      await scrollTo(page, at)
      await pinned(page).toEqual(headers)
      expect(await looks(page.locator(".cm-stickyText").nth(1))).toEqual(own)
      const top = async name => (await page.locator(name).nth(1).boundingBox()).y
      expect(await top(".cm-stickyText")).toBe(await top(".cm-stickyLine"))
      const number = doc.split("\n").findIndex(line => line.includes(headers[1])) + 1
      expect(await page.locator(".cm-stickyNumber").nth(1).textContent()).toBe(String(number))

      await page.getByRole("button", { name: headers[1] }).click()
      expect(await page.evaluate(() => [window.caretLine(), window.view.hasFocus])).toEqual([
        headers[1],
        true,
      ])
      expect(await lastAnnounced(page)).toBe(`${headers[1]}, line ${number}`)
      await poll(() => page.locator(".cm-stickyLine").count()).toBeLessThan(2)
      expect(await page.evaluate(() => window.caretCover())).toBeLessThanOrEqual(0)
    },
  )

  test("an unpaired bracket is reported, F8 goes to it, and its closer ends the report", async () => {
    const page = await open({ doc: "f(a, [1, 2)\n", beside, shadow: beside })
    await texts(page, ".cm-lintRange-error").toEqual(["["])
    await page.keyboard.press("F8")
    await texts(page, ".cm-diagnosticText").toEqual(["“[” is never closed"])
    await page.keyboard.press("End")
    await page.keyboard.press("ArrowLeft")
    await page.keyboard.type("]")
    await texts(page, ".cm-lintRange-error").toEqual([])
  })
})

test("F2 renames in an editor without multiple selections, and Escape gives that back", async () => {
  const page = await open({ doc: "let a = 1\nf(a)", single: true })
  await clickOn(page, "a)")
  await page.keyboard.press("F2")
  await poll(() => page.locator(".cm-selectionBackground").count()).toBe(2)
  await page.keyboard.type("bc")
  await page.keyboard.press("Escape")
  await page.keyboard.type("d")
  expect(await page.evaluate(() => window.shown())).toBe("let bc = 1\nf(bcd|)")
  expect(await page.locator(".cm-selectionLayer").count()).toBe(0)
})

describe("sticky scroll", () => {
  test.each([
    ["yaml", `shop:\n  items:\n${lines(60, i => `    - step(${i})`)}`, ["shop:", "items:"]],
    ["json", `{\n  "items": [\n${lines(60, i => `    "step(${i})",`)}  0]\n}`, ["{", '"items": [']],
    ["tiny", `fn main {\n${lines(60, i => `  step(${i})`)}}`, ["fn main {"]],
    ["zig", `fn main() void {\n${lines(60, i => `  step(${i});`)}}`, ["fn main() void {"]],
  ])("works in %s", async (language, doc, headers) => {
    const page = await open({ doc, language })
    await scrollTo(page, "step(20)")
    await pinned(page).toEqual(headers)
  })

  test("the end of a block pushes its line out, and the next one takes its place", async () => {
    const page = await open({ doc: script })
    const rowHeight = await page.evaluate(() => window.view.defaultLineHeight)
    await scrollTo(page, "return sum", 2.5 * rowHeight)
    await pinned(page).toEqual(inLoop)
    const { height } = await page.locator(".cm-stickyScroll").boundingBox()
    expect(Math.abs(height - 2.5 * rowHeight)).toBeLessThan(2)
    await scrollTo(page, "step(5)")
    await pinned(page).toEqual(["class Shop {", "other() {"])
    await scrollTo(page, "done(0)")
    await pinned(page).toEqual([])
  })

  test.each([undefined, "page", "box"])(
    "the caret is never under it, when what scrolls is: %s",
    async scrolls => {
      const page = await open({ doc: script, scrolls, panels: scrolls !== "box" })
      await scrollTo(page, "* 20")
      await pinned(page).toEqual(inLoop)
      const { y } = await page.locator(".cm-stickyScroll").boundingBox()
      const panel =
        scrolls === "box" ? { y: 8, height: 0 } : await page.locator(".cm-panels-top").boundingBox()
      expect(Math.abs(y - panel.y - panel.height)).toBeLessThanOrEqual(1)
      await clickOn(page, "* 27")
      for (let i = 0; i < 31; i++) {
        await page.keyboard.press("ArrowUp")
        expect(
          await page.evaluate(async () => (await window.nextFrames(), window.caretCover())),
        ).toBeLessThan(1)
      }
      expect(await page.evaluate(() => window.caretLine())).toBe("class Shop {")
      // A jump upwards from where nothing is pinned.
      await page.keyboard.press("ControlOrMeta+End")
      await page.evaluate(async anchor => {
        await window.nextFrames()
        window.view.dispatch({ selection: { anchor }, scrollIntoView: true })
      }, script.indexOf("* 20"))
      await pinned(page).toEqual(inLoop)
      expect(await page.evaluate(() => window.caretCover())).toBeLessThan(1)
    },
  )

  test("the keyboard reaches the lines, and the wheel over them scrolls the text", async () => {
    const page = await open({ doc: script, shadow: true })
    await scrollTo(page, "* 20")
    await pinned(page).toEqual(inLoop)
    await page.getByRole("navigation", { name: "Enclosing lines" }).hover()
    await page.mouse.wheel(0, 40)
    await poll(() => page.evaluate(() => window.offsetOf("* 20"))).toBeLessThan(-35)
    for (const key of ["Shift+Tab", "Escape"]) await page.keyboard.press(key)
    expect(await page.evaluate(() => window.view.hasFocus)).toBe(true)
    for (const key of ["Shift+Tab", "ArrowUp", "ArrowUp", "ArrowDown", "Enter"])
      await page.keyboard.press(key)
    expect(await page.evaluate(() => window.caretLine())).toBe("total(items) {")
  })

  test("it follows horizontal scrolling, while the numbers stay", async () => {
    const page = await open({ doc: script.replace("sum 21", "wide ".repeat(80)) })
    await scrollTo(page, "* 20")
    await pinned(page).toEqual(inLoop)
    const left = async name => (await page.locator(name).first().boundingBox()).x
    const before = [await left(".cm-stickyText"), await left(".cm-stickyNumber")]
    await page.mouse.wheel(30, 0)
    await poll(async () => [(await left(".cm-stickyText")) + 30, await left(".cm-stickyNumber")]).toEqual(
      before,
    )
  })

  test("it works with wrapped lines and folds, and keeps to maxLines", async () => {
    const doc = script.replaceAll("// sum", `//${" wide".repeat(30)}`)
    const page = await open({ doc, wrap: true, sticky: { maxLines: 2 } })
    await scrollTo(page, "* 20")
    await pinned(page).toEqual(inLoop.slice(0, 2))
    await page.getByRole("button", { name: "total(items)" }).click()
    await page.keyboard.press("Control+Shift+BracketLeft")
    await poll(() => page.locator(".cm-foldPlaceholder").count()).toBe(1)
    await scrollTo(page, "total(items)", 12)
    await pinned(page).toEqual(["class Shop {"])
    await scrollTo(page, "step(5)")
    await pinned(page).toEqual(["class Shop {", "other() {"])
  })

  test("it follows edits and a change of language, and shows markup as text", async () => {
    const page = await open({ doc: script, beside: true })
    await scrollTo(page, "* 20")
    await page.evaluate(() => window.view.dispatch({ changes: { from: 12, insert: " // <b>x</b>" } }))
    await pinned(page).toEqual(["class Shop { // <b>x</b>", ...inLoop.slice(1)])
    await page.evaluate(() => window.setLanguage())
    await pinned(page).toEqual([])
  })
})

test.each([false, true])("all together, dark: %s", async dark => {
  const page = await open(
    { doc: script.replace("* 25", "* (25"), beside: true, dark, panels: true },
    { deviceScaleFactor: 2 },
  )
  await scrollTo(page, "* 17", 6)
  await clickOn(page, "sum += item.price * 22")
  await texts(page, ".cm-lintRange-error").toEqual(["("])
  await poll(() => page.locator(".cm-use").count()).toBeGreaterThan(15)
  await screenshot(page.locator(".cm-editor"), `navigation-${dark ? "dark" : "light"}`)
})

test("in 20 MB a frame of scrolling scans nothing, and redraws only the pinned lines that change", async () => {
  const page = await open({ doc: script, copies: Math.ceil(20e6 / script.length), panels: true })
  const slowly = read => expect.poll(read, { timeout: 280_000 })
  // The linter is first asked long before the scan is done.
  await page.keyboard.type("]")
  await slowly(() => page.locator(".cm-lintRange-error").allTextContents()).toEqual(["]"])
  await slowly(() => page.locator("[role=tree][aria-busy=false]").count()).toBe(1)
  await page.evaluate(() => {
    const { view } = window
    const anchor = view.state.doc.toString().indexOf("sum +=", 15e6)
    view.dispatch({ selection: { anchor }, scrollIntoView: true })
  })
  await slowly(() => page.locator(".cm-use").count()).toBeGreaterThan(0)
  const { scanned, rowsShown, rowsFilled } = await page.evaluate(async () => {
    const { view } = window
    const rows = view.dom.querySelector(".cm-stickyScroll")
    const counts = { rowsShown: 0, rowsFilled: 0 }
    const isFilling = ({ addedNodes }) => addedNodes[0]?.className === "cm-stickyText"
    new MutationObserver(records => (counts.rowsFilled += records.filter(isFilling).length)).observe(rows, {
      childList: true,
      subtree: true,
    })
    const before = window.scanStats().scanned
    for (let frame = 0; frame < 120; frame++) {
      view.scrollDOM.scrollTop += 30
      await window.nextFrames(1)
      counts.rowsShown += rows.children.length
    }
    return { ...counts, scanned: window.scanStats().scanned - before }
  })
  expect(scanned).toBe(0)
  expect(rowsShown).toBeGreaterThan(120)
  expect(rowsFilled).toBeLessThan(rowsShown / 3)
}, 600_000)
