// Projects of users, which find the package and the tools in the shared install above them.
import { spawn } from "node:child_process"
import { mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs"
import { join } from "node:path"
import { expect, inject, onTestFinished } from "vitest"
import { writeFiles } from "../../tools/run.js"
import { env, manifest, node, readJson } from "./commands.js"

export const { scratch, source, tarball, installed } = inject("install")
export const inModules = path => join(installed, "node_modules", path)

/** Makes a project of these files, and gives its folder. */
export function project(files = {}, type = "module") {
  const folder = mkdtempSync(join(installed, "project-"))
  writeFiles(folder, { "package.json": JSON.stringify({ private: true, type }), ...files })
  return folder
}

/** Every name that a program can import from the package. */
export function entryNames() {
  const languages = readdirSync(join(source, "languages")).flatMap(
    file => /^(.*)\.bflang2$/.exec(file)?.[1] ?? [],
  )
  return Object.entries(readJson(join(source, "package.json")).exports)
    .filter(([, target]) => target?.default)
    .flatMap(([path]) => (path.includes("*") ? languages.map(name => path.replace("*", name)) : path))
    .map(path => manifest.name + path.slice(1))
}

/** The files below a folder, as the browser harness serves them. */
export function filesOf(folder, base = "/") {
  const paths = readdirSync(folder, { recursive: true }).filter(path => statSync(join(folder, path)).isFile())
  return Object.fromEntries(paths.map(path => [base + path, readFileSync(join(folder, path))]))
}

/** An HTML page that runs one module. */
export const pageWith = script =>
  `<!doctype html><link rel="icon" href="data:,"><body><script type="module" src="./${script}"></script>`

/** Starts Vite, which runs until the test ends. Gives a function for all that it has printed. */
export function startVite(folder, args, vite = inModules("vite")) {
  const child = spawn(process.execPath, [join(vite, "bin/vite.js"), ...args], { cwd: folder, env })
  onTestFinished(() => child.kill())
  let log = ""
  for (const stream of [child.stdout, child.stderr]) stream.on("data", text => (log += text))
  return () => log
}

/** Builds a project with Vite, and opens it. */
export async function openBuilt(browser, folder, vite = inModules("vite")) {
  await node(folder, join(vite, "bin/vite.js"), "build")
  return browser.visit(filesOf(join(folder, "dist")), "/")
}

/** Opens a project from Vite's development server. */
export async function openServed(browser, folder, vite) {
  const log = startVite(folder, ["--host", "127.0.0.1", "--port", "0"], vite)
  const address = /http:\/\/127\.0\.0\.1:\d+\//
  await expect.poll(log, { timeout: 90_000 }).toMatch(address)
  const page = await browser.visit({ "/index.html": "" }, "/")
  await page.goto(address.exec(log())[0], { timeout: 120_000 })
  return { page, log }
}

export const textsOf = page => selector =>
  expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 60_000 })
