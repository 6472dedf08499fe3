import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { onTestFinished } from "vitest"

/** Runs the built command line within this process. */
export async function run(args, { stdin = "", env = {}, terminal = false } = {}) {
  const { main } = await import("../../src/tools/cli/main.js")
  const result = { stdout: "", stderr: "" }
  const stream = name => ({ isTTY: terminal, write: text => (result[name] += text) })
  const host = { stdin: [Buffer.from(stdin)], stdout: stream("stdout"), stderr: stream("stderr"), env }
  const code = await main(args, host)
  return { code, ...result }
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
}

/** Makes a folder with these files the working folder until the test ends. */
export function inFolder(files) {
  const folder = mkdtempSync(join(tmpdir(), "syntax-runs-"))
  const before = process.cwd()
  writeFiles(folder, files)
  process.chdir(folder)
  onTestFinished(() => {
    process.chdir(before)
    rmSync(folder, { recursive: true })
  })
  return folder
}
