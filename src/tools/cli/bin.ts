#!/usr/bin/env node
// The `syntax-runs` executable. It joins `main` to the process, and deals with streams that fail.
import { explanationOf } from "../files.js"
import { Exit } from "./command.js"
import { main } from "./main.js"

let outputIsLost = false

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may stop early. The work goes on all the same, since the exit code depends on it.
  if (error.code === "EPIPE" || outputIsLost) return
  outputIsLost = true
  process.stderr.write(`syntax-runs: Cannot write to standard output: ${explanationOf(error)}\n`)
  process.exitCode = Exit.misuse
})

// A message that nobody can read does not change the outcome, and there is nowhere left to report it.
process.stderr.on("error", () => {})

const code = await main(process.argv.slice(2), process)
if (!outputIsLost) process.exitCode = code
