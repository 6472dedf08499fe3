import { expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const modifier = process.platform === "darwin" ? "Meta" : "Control"
const poll = read => expect.poll(read, { timeout: 30_000 })

async function open(setup) {
  const page = await browser.open(new URL("./pages/names.js", import.meta.url))
  await page.evaluate(setup => window.mount(setup), setup)
  return {
    page,
    text: () => page.evaluate(() => window.shown()),
    /** Types, and waits until a list that is going to open has opened and takes Enter. */
    async typeAndPause(text) {
      await page.keyboard.type(text)
      await poll(() => page.evaluate(() => window.completing())).not.toBe("pending")
      // CodeMirror ignores Enter for the first 75 ms of a list.
      await page.waitForTimeout(150)
    },
  }
}

test.each([
  ["html", "<p>|", "on the table", /^<p>on the table\n *\|$/],
  ["python", "class A:\n  def f(self):\n    |", "self.im", /self\.im\n {4}\|$/],
  ["typescript", "const total = 1\n|", "let to", /\nlet to\n *\|$/],
  ["typescript", "const a = /|/", "wh", /\/wh\n/],
  ["python", "if a:\n  b\n|", "else", /\nelse\|$/],
])("in %s, %j with %j, a pause and Enter keeps what was typed", async (language, text, typed, expected) => {
  const editor = await open({ language, text })
  await editor.typeAndPause(typed)
  await editor.page.keyboard.press("Enter")
  expect(await editor.text()).toMatch(expected)
})

test("the nearest name is on top, and a dot lists members", async () => {
  const text =
    "const selected = 1\nfunction f(secret) {}\n\n@Widget()\nclass A {\n  size = 1\n  grow(second: number) {\n    |\n  }\n}"
  const editor = await open({ language: "typescript", text })
  const labels = () => editor.page.locator(".cm-completionLabel").allTextContents()
  await editor.typeAndPause("se")
  expect((await labels()).slice(0, 2)).toEqual(["second", "selected"])
  expect(await labels()).not.toContain("secret")
  await screenshot(editor.page, "names-completion")
  await editor.page.keyboard.press("Enter")
  await editor.typeAndPause(" = this.")
  expect((await labels()).slice(0, 2)).toEqual(["grow", "size"])
})

test("Tab moves through a snippet's fields", async () => {
  const editor = await open({ language: "python", text: "def f():\n  |" })
  await editor.typeAndPause("for")
  const { keyboard } = editor.page
  await keyboard.press("ArrowDown")
  await keyboard.press("Enter")
  expect(await editor.text()).toBe("def f():\n  for [item] in items:\n    ")
  await keyboard.type("x")
  await keyboard.press("Tab")
  await keyboard.press("Tab")
  expect(await editor.text()).toBe("def f():\n  for x in items:\n    |")
})

test("a name is underlined in a document of 2 MB, once idle time has read it", async () => {
  const filler = "function twice(far) { return far * 2 } // " + "filler ".repeat(30) + "\n"
  const { page } = await open({
    language: "typescript",
    start: "let far\n",
    filler,
    times: 8000,
    text: "|far",
  })
  await poll(() => page.evaluate(() => window.scanned())).toBe(true)
  const { left, top } = await page.evaluate(() => window.view.coordsForChar(window.view.state.doc.length - 2))
  await page.keyboard.down(modifier)
  let moves = 0
  await poll(async () => {
    await page.mouse.move(left + 2 + (moves++ % 2), top + 4)
    return page.locator(".cm-definitionLink").allTextContents()
  }).toEqual(["far"])
  await page.mouse.down()
  expect(await page.evaluate(() => window.view.state.selection.main.from)).toBe("let ".length)
})
