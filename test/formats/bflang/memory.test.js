// Costly definitions of both dialects, each loaded in a process of its own whose memory is measured.
import { execFileSync } from "node:child_process"
import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"

const script = fileURLToPath(new URL("heavy.js", import.meta.url))
const nodes = "300,000 elements, attributes and references"
const items = "patterns, contexts and completions"

test.each([
  ["size", "larger than the limit"],
  ["longText", "Loaded."],
  ["references", "Loaded."],
  ["tabs", "Loaded."],
  ["windows1252", "Loaded."],
  ["textBetweenComments", "Loaded."],
  ["manyEntities", "10,000 entities"],
  ["textLaughs", "16,777,216 characters"],
  ["emptyLaughs", nodes],
  ["elementLaughs", nodes],
  ["referenceLaughs", nodes],
  ["manyElements", nodes],
  ["manyAttributes", nodes],
  ["longTag", "1,000 attributes"],
  ["nesting", "200 levels"],
  ["endlessIncludes", "16 deep"],
  ["manyIncludes", "256 includes"],
  ["bigIncludes", "files together larger than the limit"],
  ["completions", items],
  ["attributeLists", items],
  ["attributeValues", items],
  ["tags", "starts and ends of blocks"],
  ["highlights", "1,000 highlights"],
  ["exponential", "Loaded."],
  ["states", "too big"],
  ["steps", "too big"],
  ["manyTables", "too big"],
  ["runsExponential", "too big"],
  ["runsNodes", "too big"],
  ["runsLongPattern", "too big"],
  ["runsLongLiteral", "too big"],
  ["runsAlphabet", "too big"],
  ["runsManyTables", "too big"],
])("%s ends within 512 MB: %s", (name, outcome) => {
  const output = execFileSync(process.execPath, ["--max-old-space-size=512", script, name], {
    encoding: "utf8",
  })
  const [message, peakMegabytes] = output.split("\n")
  expect(message).toContain(outcome)
  // The cap on the heap does not cover typed arrays.
  expect(Number(peakMegabytes)).toBeLessThan(512)
})
