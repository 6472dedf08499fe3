import { readdirSync, readFileSync } from "node:fs"

const folder = new URL("../../languages/samples/", import.meta.url)
const isAssertion = line => /^\W*(\^+|<-)[\^\s]* [@!\w]/.test(line)

/** The sample of a bundled language without its assertions, repeated until it has at least `length` characters. */
export function sampleOf(name, length = 1) {
  const file = readdirSync(folder).find(file => file.split(".").length === 2 && file.startsWith(name + "."))
  const lines = readFileSync(new URL(file, folder), "utf8").split("\n")
  const text = lines.filter(line => !isAssertion(line)).join("\n")
  return text.repeat(Math.ceil(length / text.length))
}
