import { expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()

test("a VS Code theme colours the text and the editor, and a grammar that comes late shows", async () => {
  const page = await browser.open(new URL("./pages/textmate.js", import.meta.url))
  const styleOf = (locator, name) =>
    locator.last().evaluate((node, name) => getComputedStyle(node)[name], name)
  const text = word => page.locator(".cm-content").getByText(word)
  expect(await styleOf(page.locator(".cm-editor"), "backgroundColor")).toBe("rgb(46, 52, 64)")
  expect(await styleOf(page.locator(".cm-gutters"), "color")).toBe("rgb(76, 86, 106)")
  expect(await styleOf(page.locator(".cm-selectionBackground"), "backgroundColor")).toBe(
    "rgba(67, 76, 94, 0.8)",
  )
  expect(await styleOf(text("bold"), "fontWeight")).toBe("700")
  // CodeMirror's default style would underline a heading.
  const lines = await page
    .locator(".cm-line")
    .first()
    .locator("span")
    .evaluateAll(nodes => nodes.map(node => getComputedStyle(node).textDecorationLine))
  expect(new Set(lines)).toEqual(new Set(["none"]))

  expect(await styleOf(text("return"), "color")).toBe("rgb(143, 188, 187)")
  await page.evaluate(() => window.letGrammarLoad())
  await expect.poll(() => styleOf(text("return"), "color"), { timeout: 60_000 }).toBe("rgb(129, 161, 193)")
  await page.getByRole("treeitem", { name: "Code" }).waitFor()
  await screenshot(page, "textmate")
})
