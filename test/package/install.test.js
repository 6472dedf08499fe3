// Installs the package as its users do, into folders outside the checkout, and uses it there.
import { execFile, spawn } from "node:child_process"
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import { promisify } from "node:util"
import { publint } from "publint"
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest"
import { screenshot, useBrowser } from "../browser/harness.js"
import { writeFiles } from "../tools/run.js"
import { follow } from "./follow.js"

const checkout = fileURLToPath(new URL("../..", import.meta.url))
const readJson = path => JSON.parse(readFileSync(path, "utf8"))
const manifest = readJson(join(checkout, "package.json"))
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "syntax-runs-install-")))
const source = join(scratch, "source")
const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`)
const INSTALL_TIME = 900_000
const browser = useBrowser()

// What npm and the test runner set for this run must not steer the installs.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV|GIT_(DIR|INDEX))/.test(name),
  ),
)

async function exec(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error })
  }
}
const tool = (folder, name) => join(folder, "node_modules/.bin", name)

/** The files as they are now go into a repository of their own, so that packing leaves this `dist` alone. */
beforeAll(async () => {
  const files = await exec(checkout, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
  for (const file of files.split("\0"))
    if (file && existsSync(join(checkout, file))) cpSync(join(checkout, file), join(source, file))
  await exec(source, "git", "init", "-q")
  await exec(source, "git", "add", ".")
  const settings = ["user.name=test", "user.email=test@example.com", "commit.gpgsign=false"]
  await exec(source, "git", ...settings.flatMap(setting => ["-c", setting]), "commit", "-qm", "Snapshot")
  symlinkSync(join(checkout, "node_modules"), join(source, "node_modules"), "junction")
  writeFiles(source, { "dist/stale.js": "" })
  await exec(source, "npm", "pack", "--pack-destination", scratch)
}, INSTALL_TIME)
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

async function installSite(name, dependencies) {
  const folder = join(scratch, name)
  cpSync(fileURLToPath(new URL("site", import.meta.url)), folder, { recursive: true })
  writeFiles(folder, { "package.json": JSON.stringify({ private: true, type: "module", dependencies }) })
  await exec(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund")
  return folder
}

/** Builds the site with its own Vite, and opens it. */
async function openBuilt(folder) {
  await exec(folder, tool(folder, "vite"), "build")
  const paths = readdirSync(join(folder, "dist"), { recursive: true }).filter(path => path.includes("."))
  const files = Object.fromEntries(paths.map(path => [`/${path}`, readFileSync(join(folder, "dist", path))]))
  return browser.visit(files, "/")
}

/** Opens the site from the development server of its own Vite. */
async function openServed(folder) {
  const args = ["--host", "127.0.0.1", "--port", "0"]
  const server = spawn(tool(folder, "vite"), args, { cwd: folder, env: { ...env, NO_COLOR: "1" } })
  onTestFinished(() => server.kill())
  let log = ""
  for (const stream of [server.stdout, server.stderr]) stream.on("data", text => (log += text))
  const address = /http:\/\/127\.0\.0\.1:\d+\//
  await expect.poll(() => log, { timeout: 60_000 }).toMatch(address)
  const page = await browser.visit({ "/index.html": "" }, "/")
  await page.goto(address.exec(log)[0], { timeout: 90_000 })
  return page
}

const textsOf = page => selector =>
  expect.poll(() => page.locator(selector).allInnerTexts(), { timeout: 30_000 })

/** Uses each feature once, with real keys and clicks. */
async function useSite(page, picture) {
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

const peers = Object.keys(manifest.peerDependencies)

describe("the tarball", () => {
  test("holds what was built just now, and no cache", async () => {
    const files = (await exec(scratch, "tar", "-tzf", tarball)).trim().replaceAll("package/", "").split("\n")
    const built = /^dist\/(?!languages\/)(.*?)(\.js|\.d\.ts)$/
    const expected =
      /^(dist\/languages\/.*\.(js|ts)|languages\/.*|docs\/.*\.md|package\.json|client\.d\.ts|LICENSE|\w+\.md)$/
    const hasSource = file => built.test(file) && existsSync(join(source, file.replace(built, "src/$1.ts")))
    expect(files.filter(file => !hasSource(file) && !expected.test(file))).toEqual([])
    expect(files).toEqual(
      expect.arrayContaining(["dist/index.js", "dist/languages/javascript.js", "LICENSE"]),
    )
  })

  test("satisfies publint", async () => {
    const { messages } = await publint({
      pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer },
      strict: true,
    })
    expect(messages).toEqual([])
  })

  test("satisfies are-the-types-wrong", async () => {
    const report = await exec(
      checkout,
      tool(checkout, "attw"),
      tarball,
      "--include-entrypoints",
      "./languages/javascript",
    )
    expect(report).toContain("codemirror-syntax-runs/languages/javascript")
  })
})

describe("installed from the tarball", () => {
  let site
  beforeAll(async () => {
    const versions = [...peers, "@codemirror/commands"].map(name => [name, manifest.devDependencies[name]])
    site = await installSite("tarball", {
      [manifest.name]: `file:${tarball}`,
      ...Object.fromEntries(versions),
    })
  }, INSTALL_TIME)

  test("a built Vite site works", async () => useSite(await openBuilt(site), "site-tarball"))

  test("so does one from the development server", async () => useSite(await openServed(site), "site-served"))

  test("the site's types check, those of the package and of imported languages included", async () => {
    expect(await exec(site, tool(checkout, "tsc"))).toBe("")
  })

  test("every entry imports and static HTML renders without a DOM", async () => {
    const languages = readdirSync(join(source, "languages")).flatMap(
      file => /^(.*)\.bflang2$/.exec(file)?.[1] ?? [],
    )
    const entries = Object.entries(manifest.exports)
      .filter(([, target]) => target?.default)
      .flatMap(([path]) => (path.includes("*") ? languages.map(name => path.replace("*", name)) : path))
      .map(path => manifest.name + path.slice(1))
    // CodeMirror looks whether there is a DOM. Once it has loaded, even a look is a fault.
    const script = `await Promise.all(${JSON.stringify(peers)}.map(name => import(name)))
      for (const name of ["document", "window", "navigator", "self", "HTMLElement", "requestIdleCallback"])
        Object.defineProperty(globalThis, name, { get() { throw new Error("Touched " + name) } })
      for (const entry of ${JSON.stringify(entries)}) await import(entry)
      const { highlightToHtml } = await import("codemirror-syntax-runs/html")
      const javascript = await import("codemirror-syntax-runs/languages/javascript")
      console.log(highlightToHtml(javascript.default, "1 < a").slice(0, 33))`
    expect(await exec(site, process.execPath, "--input-type=module", "-e", script)).toBe(
      '<span class="tok-number">1</span>\n',
    )
  })

  test("the command runs, also on the sources of the bundled languages", async () => {
    const check = await exec(
      site,
      tool(site, "syntax-runs"),
      "check",
      "greeting.bflang2",
      "farewell.plist",
      "json",
    )
    expect(check).toBe("0 errors, 0 warnings\n")
  })
})

describe("installed from a git URL, with the oldest peers that the ranges allow", () => {
  const oldest = Object.fromEntries(
    peers.map(name => [name, manifest.peerDependencies[name].match(/[\d.]+/)[0]]),
  )
  let site
  beforeAll(async () => {
    const url = `git+${pathToFileURL(source)}`
    site = await installSite("git", { [manifest.name]: url, ...oldest, "@codemirror/commands": "6.3.3" })
  }, INSTALL_TIME)

  test("those are the only copies", () => {
    const installed = Object.entries(readJson(join(site, "package-lock.json")).packages)
    for (const name of peers) {
      const copies = installed.filter(([path]) => path.endsWith(`node_modules/${name}`))
      expect(
        copies.map(([, { version }]) => version),
        name,
      ).toEqual([oldest[name]])
    }
  })

  test("a built Vite site works", async () => useSite(await openBuilt(site), "site-oldest"))

  test("the command runs", async () => {
    expect(await exec(site, tool(site, "syntax-runs"), "scan", "--outline", "main.ts")).toMatch(
      /function show/,
    )
  })
})

/** Follows a page in an empty folder, with the tarball for the package. Vite is there to serve the result. */
async function followed(page, name) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  const install = line => line.replace(manifest.name, `--prefer-offline vite ${tarball}`)
  const shell = lines => exec(folder, "sh", "-ec", lines.replace(/^npm install .*/m, install))
  await follow(join(checkout, page), folder, shell)
  return folder
}

test(
  "the README's code gives a coloured editor, and its state table works",
  async () => {
    const folder = await followed("README.md", "readme")
    const html = '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>'
    writeFiles(folder, { "index.html": html })
    const page = await openBuilt(folder)
    await textsOf(page)("[role=treeitem]").toEqual([expect.stringContaining("greet")])
    const colorOf = selector =>
      page
        .locator(selector)
        .first()
        .evaluate(node => getComputedStyle(node).color)
    expect(await colorOf(".cm-line span")).not.toBe(await colorOf(".cm-line"))

    const script = `import { EditorState } from "@codemirror/state"
      import { blocks, outline, syntaxRuns } from "codemirror-syntax-runs"
      import tiny from "./tiny.js"
      const state = EditorState.create({ doc: "fn go {\\n}", extensions: syntaxRuns(tiny) })
      console.log([...outline(state)][0].name, String([...blocks(state)][0].foldable))`
    expect(await exec(folder, process.execPath, "--input-type=module", "-e", script)).toBe("go true\n")
  },
  INSTALL_TIME,
)

test(
  "the tutorial leads from an empty folder to an editor with folding, an outline and completion",
  async () => {
    const folder = await followed("docs/tutorial.md", "tutorial")
    const page = await openServed(folder)
    const texts = textsOf(page)
    await texts("[role=treeitem]").toEqual([expect.stringContaining("square")])
    await page.getByText("forward", { exact: true }).hover()
    await texts(".cm-tooltip-hover").toEqual([expect.stringContaining("Moves the turtle by steps.")])
    await page.locator("[title='Fold line']").first().click()
    await texts(".cm-line:nth-child(2)").toEqual(["to square(size) {…}"])
    await page.locator(".cm-line").last().click()
    await page.keyboard.type("col")
    await texts(".cm-completionLabel").toEqual(["color"])
    await page.locator(".cm-completionLabel").click()
    await texts(".cm-completionLabel").toEqual(["blue", "green", "red"])
    await screenshot(page, "tutorial")
  },
  INSTALL_TIME,
)

test("the lockfile names no host, so that it installs from any registry", () => {
  const { packages } = readJson(join(checkout, "package-lock.json"))
  expect(Object.keys(packages).filter(path => packages[path].resolved)).toEqual([])
})
