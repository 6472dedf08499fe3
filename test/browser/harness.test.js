import { expect, test } from "vitest"
import { findChromium } from "./chromium.js"
import { takeErrors, useBrowser } from "./harness.js"

const browser = useBrowser()
const script = new URL("./pages/plain.js", import.meta.url)

test("a page takes real keys", async () => {
  const page = await browser.open(script)
  await page.click(".cm-content")
  await page.keyboard.type("abc")
  await expect.poll(() => page.evaluate(() => window.view.state.doc.toString())).toBe("abc")
  expect(await page.evaluate(() => window.evalResult)).toBe(2)
})

test("the policy admits the editor's styles, and refuses eval and other styles", async () => {
  const page = await browser.open(script, { csp: true })
  expect(await page.evaluate(() => getComputedStyle(window.view.dom).display)).toBe("flex")
  expect(await page.evaluate(() => window.evalResult)).toBe("EvalError")
  await page.evaluate(() => document.body.setAttribute("style", "color: red"))
  await expect.poll(() => takeErrors(page).join()).toMatch(/Content Security Policy/)
})

test("a wrong CHROMIUM setting is an error", async () => {
  await expect(findChromium({ CHROMIUM: "no-such-browser" })).rejects.toThrow(/no-such-browser/)
})
