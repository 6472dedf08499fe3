import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"

const programNames = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"]

/** The Chromium that the `CHROMIUM` setting names, else one on PATH, else the one that npm installed. */
export async function findChromium(env = process.env) {
  if (env.CHROMIUM) {
    if (existsSync(env.CHROMIUM)) return env.CHROMIUM
    throw new Error(`CHROMIUM is set to ${env.CHROMIUM}, but there is no such file.`)
  }
  const folders = (env.PATH ?? "").split(delimiter).filter(Boolean)
  const onPath = programNames.flatMap(name => folders.map(folder => join(folder, name))).find(existsSync)
  if (onPath) return onPath
  if (process.platform !== "linux" || process.arch !== "x64")
    throw new Error("Browser tests need Chromium or Chrome. Put it on PATH, or set CHROMIUM to its file.")
  const { default: packaged } = await import("@sparticuz/chromium")
  return packaged.executablePath()
}

/** Starts a headless Chromium that makes no connections of its own. */
export async function launchChromium(env = process.env) {
  const { chromium } = await import("playwright-core")
  return chromium.launch({
    executablePath: await findChromium(env),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  })
}
