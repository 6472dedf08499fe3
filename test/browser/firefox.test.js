// A short walk through the workbench in Firefox. All other browser tests use Chromium.
import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { fileURLToPath } from "node:url"
import puppeteer from "puppeteer-core"
import { expect, onTestFinished, test } from "vitest"
import { buildFiles, screenshot, serve } from "./harness.js"

const folders = (process.env.PATH ?? "").split(delimiter)
const firefox =
  process.env.FIREFOX ??
  ["firefox-esr", "firefox"].flatMap(name => folders.map(folder => join(folder, name))).find(existsSync)

const poll = read => expect.poll(read, { timeout: 60_000 })

async function openWorkbench() {
  const configFile = fileURLToPath(new URL("../../demo/vite.config.ts", import.meta.url))
  const server = await serve(await buildFiles({ configFile }))
  onTestFinished(() => server.close().closeAllConnections())
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefox, timeout: 120_000 })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  const errors = []
  page.on("pageerror", error => errors.push(String(error)))
  page.on("console", message => {
    if (message.type() === "error") errors.push(message.text())
  })
  await page.setViewport({ width: 1280, height: 760 })
  await page.goto(`http://127.0.0.1:${server.address().port}/#javascript`, { timeout: 120_000 })
  return { page, errors }
}

test(
  "the workbench colours, indents, completes and outlines what is typed",
  { timeout: 300_000 },
  async ({ skip }) => {
    if (!firefox && !process.env.CI) skip("Firefox is not on PATH, and FIREFOX is not set.")
    const { page, errors } = await openWorkbench()
    const texts = selector => () => page.$$eval(selector, nodes => nodes.map(node => node.textContent))
    await poll(texts(".cm-outlineName")).toContain("JobQueue")

    await page.focus("#editor .cm-content")
    await page.keyboard.type("\n")
    await page.keyboard.press("ArrowUp")
    await page.keyboard.type("function typedHere() {\nreturn typedH")
    await poll(texts(".cm-completionLabel")).toContain("typedHere")
    await poll(texts(".cm-outlineName")).toContain("typedHere")
    const lines = await texts("#editor .cm-line")()
    expect(lines.slice(0, 3)).toEqual(["function typedHere() {", "  return typedH", "}"])

    const [line, keyword] = await page.$eval("#editor .cm-line", line =>
      [line, line.querySelector("span")].map(node => getComputedStyle(node).color),
    )
    expect(keyword).not.toBe(line)
    await screenshot(page, "workbench-firefox")
    expect(errors).toEqual([])
  },
)
