// Runs the benchmarks that are named as arguments, or all, each in a fresh process.
import { execFileSync } from "node:child_process"
import os from "node:os"
import { fileURLToPath } from "node:url"

const all = ["scan", "key", "growth", "worst", "memory", "start", "formats", "textmate", "browser"]
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all
const unknown = chosen.find(name => !all.includes(name))
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}`)
  process.exit(2)
}

console.log(`Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model}`)
for (const name of chosen) {
  const script = fileURLToPath(new URL(`${name}.js`, import.meta.url))
  execFileSync(process.execPath, ["--expose-gc", "--max-old-space-size=4096", script], { stdio: "inherit" })
}
