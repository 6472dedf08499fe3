import { fileURLToPath } from "node:url"
import { createServer } from "vite"
import { launchChromium } from "../test/browser/chromium.js"
import { report } from "./measure.js"
import { languageNames, realText } from "./texts.js"

const root = fileURLToPath(new URL("..", import.meta.url))
const server = await createServer({
  root,
  configFile: false,
  logLevel: "error",
  cacheDir: "node_modules/.cache/bench/vite",
  optimizeDeps: { entries: "bench/browser-page.js" },
  server: { host: "127.0.0.1", port: 0, hmr: false, watch: null },
})
await server.listen()
const browser = await launchChromium()
const text = realText("javascript")
let page

async function newPage() {
  await page?.close()
  page = await browser.newPage()
  await page.route("**/blank", route =>
    route.fulfill({ contentType: "text/html", body: "<!doctype html><body>" }),
  )
  await page.goto(server.resolvedUrls.local[0] + "blank")
  await page.evaluate(() => import("/bench/browser-page.js").then(() => {}))
  await page.evaluate(text => window.prepare(text, 20), text)
}

const open = language =>
  page.evaluate(
    language => new Promise(done => setTimeout(() => done(window.openEditor(language)))),
    language,
  )

/** The longest task of the page's main thread during some steps, garbage collection and layout included. */
async function longestTask(steps) {
  await browser.startTracing(page, { categories: ["toplevel", "__metadata"] })
  await steps()
  const { traceEvents } = JSON.parse(await browser.stopTracing())
  const mainThreads = traceEvents.filter(event => event.args?.name === "CrRendererMain")
  const onMain = ({ pid, tid }) => mainThreads.some(thread => thread.pid === pid && thread.tid === tid)
  const tasks = traceEvents.filter(event => /RunTask$/.test(event.name) && event.dur && onMain(event))
  if (!tasks.length) throw new Error("The trace has no tasks")
  return tasks.reduce((longest, task) => Math.max(longest, task.dur), 0) / 1000
}

let colored
const steps = {
  Open: () => open("ours"),
  async "Jump to the end"() {
    colored = await page.evaluate(() => window.jump())
  },
  async "Scan and outline in idle time"() {
    await page.waitForFunction(() => window.isScanned(), null, { polling: 100, timeout: 120_000 })
    await page.waitForTimeout(3000)
  },
  Type: () => page.keyboard.type("\nfunction added(a) { return a + 1 }\n", { delay: 60 }),
  async Complete() {
    await page.keyboard.type("adde", { delay: 60 })
    await page.getByRole("option", { name: /^added/ }).waitFor()
  },
}
const rows = []
for (const [language, name] of Object.entries({ none: "no language", lezer: "Lezer" })) {
  await newPage()
  rows.push({
    Step: `Open with ${name} and no outline`,
    "Longest task, ms": await longestTask(() => open(language)),
  })
}
await newPage()
for (const [name, run] of Object.entries(steps))
  rows.push({ Step: name, "Longest task, ms": await longestTask(run) })
report(`20 MB of JavaScript with the outline open, in Chromium ${browser.version()}`, rows)
console.log(`\nColour in the first frame after the jump, ahead of the scan: ${colored ? "yes" : "no"}`)

/** The bytes a character that go when a scanned state with its index of names does. */
async function heldBy(language) {
  await newPage()
  const session = await page.context().newCDPSession(page)
  const used = async () => {
    // Array buffers are freed a turn after their owners.
    for (let i = 0; i < 3; i++) await session.send("HeapProfiler.collectGarbage")
    const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage")
    return usedSize + backingStorageSize
  }
  const text = realText(language, 3)
  await page.evaluate(([language, text]) => window.hold(language, text), [language, text])
  const before = await used()
  await page.evaluate(() => delete window.held)
  return (before - (await used())) / text.length
}

const memory = []
for (const name of languageNames)
  memory.push({ Language: name, "With the index of names": await heldBy(name) })
report("Memory held in Chromium after a full scan of 3 MB, in bytes a character", memory)
await browser.close()
await server.close()
