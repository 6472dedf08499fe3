import { cpSync } from "node:fs"
import { fileURLToPath } from "node:url"
import { expect } from "vitest"
import { screenshot } from "../../browser/harness.js"
import { textsOf } from "./project.js"

/** Copies the files of the sample site into a project. */
export function addSite(folder) {
  cpSync(fileURLToPath(new URL("site", import.meta.url)), folder, { recursive: true })
  return folder
}

/** Uses each feature once, with real keys and clicks. */
export async function useSite(page, picture) {
  const texts = textsOf(page)

  await texts(".tok-keyword").toEqual(["function", "return", "hello", "goodbye", "again"])
  await texts("[role=treeitem]").toEqual([expect.stringContaining("circumference")])

  await page.locator("#own .tok-keyword").hover()
  await texts(".cm-tooltip-hover").toEqual([expect.stringContaining("Said on meeting.")])

  await page.locator("#bundled .cm-line").last().click()
  await page.keyboard.type("circum")
  await texts(".cm-tooltip-autocomplete [aria-selected] .cm-completionLabel").toEqual(["circumference"])
  await page.locator(".cm-tooltip-autocomplete [aria-selected]").click()
  await page.keyboard.type("(function () {")
  await page.keyboard.press("Enter")
  await page.keyboard.type("1")
  await page.keyboard.press("ControlOrMeta+/")
  await texts("#bundled .cm-line:last-child").toEqual(["  // 1"])
  await texts("#bundled .tok-comment").toEqual(["// 1"])

  await page
    .locator("#bundled .cm-line")
    .nth(3)
    .click({ position: { x: 30, y: 5 } })
  await page.keyboard.press("F12")
  await page.keyboard.press("End")
  await page.keyboard.type(" /**/")
  await texts("#bundled .cm-line:first-child").toEqual(["function circumference(r) { /**/"])

  await page.locator("#bundled [title='Fold line']").first().click()
  await texts("#bundled .cm-line:first-child").toEqual(["function circumference(r) {…}"])
  await screenshot(page, picture)
}
