#!/usr/bin/env node
// Compares the pattern matcher with recorded results of PCRE2.
//
// CASES has one JSON object a line: `module` (a file in MODULES_FOLDER), `key` (a pattern's key, or
// "BBLMKeywordPatterns/INDEX"), `subject`, and `matches`, the [from, to] of each match in a search through
// it. For a Function Pattern, `function` and `function_name` give that group's span, or null, in each match.
import fs from "node:fs"
import path from "node:path"
import { importSources } from "./build/import-sources.js"

const { patternKeys, PatternCompiler, readCodeless, GAVE_UP, parsePcre, Pattern } = await importSources({
  "formats/codeless/definition.ts": ["patternKeys"],
  "formats/codeless/patterns.ts": ["PatternCompiler"],
  "formats/codeless/read/index.ts": ["readCodeless"],
  "match/backtrack/index.ts": ["GAVE_UP", "parsePcre", "Pattern"],
})

const [casesFile, folder] = process.argv.slice(2)
if (!folder) {
  console.error("Usage: node scripts/check-pcre.js CASES MODULES_FOLDER")
  process.exit(2)
}

function compile(module, key) {
  const definition = readCodeless(fs.readFileSync(path.join(folder, module)), { file: module })
  const role = Object.keys(patternKeys).find(role => patternKeys[role] === key)
  if (role) return new PatternCompiler(definition).get(role)
  const { source } = definition.keywordPatterns[key.split("/")[1]]
  return new Pattern(parsePcre(source, { ignoreCase: definition.ignoreCase }))
}

function search(pattern, subject, groups) {
  const found = Object.fromEntries(["matches", ...groups].map(name => [name, []]))
  for (let at = 0; at <= subject.length;) {
    const end = pattern.match(subject, at)
    if (end === GAVE_UP) return `gave up at ${at}`
    if (end >= 0) {
      found.matches.push([at, end])
      for (const name of groups) {
        const span = pattern.group(name)
        found[name].push(span ? [span.from, span.to] : null)
      }
    }
    at = end > at ? end : at + (subject.codePointAt(at) > 0xffff ? 2 : 1)
  }
  return found
}

const patterns = new Map()
const cases = fs.readFileSync(casesFile, "utf8").split("\n").filter(Boolean)
let agreed = 0
for (const line of cases) {
  const { module, key, subject, matches, ...groups } = JSON.parse(line)
  const name = `${module}: ${key}`
  if (!patterns.has(name)) patterns.set(name, compile(module, key))
  const found = JSON.stringify(patterns.get(name) && search(patterns.get(name), subject, Object.keys(groups)))
  const wanted = JSON.stringify({ matches, ...groups })
  if (found === wanted) agreed++
  else console.log(`${name} on ${JSON.stringify(subject)}\n  found  ${found}\n  wanted ${wanted}`)
}
console.log(`${agreed} of ${cases.length} cases agree, for ${patterns.size} patterns`)
process.exit(cases.length && agreed === cases.length ? 0 : 1)
