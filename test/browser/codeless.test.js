import { expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()

test("a codeless module colours, outlines and completes as one types", async () => {
  const page = await browser.open(new URL("./pages/codeless.js", import.meta.url))
  const colorOf = text =>
    page
      .getByText(text, { exact: true })
      .first()
      .evaluate(node => getComputedStyle(node).color)
  expect(await colorOf("@import")).toBe("rgb(199, 110, 0)")
  expect(await colorOf("extern")).not.toBe("rgb(0, 0, 0)")

  await page.keyboard.type("fn added() void { unre")
  await page.getByRole("treeitem", { name: "added" }).waitFor()
  await page.getByRole("option", { name: "unreachable" }).waitFor()
  await screenshot(page, "codeless")
})
