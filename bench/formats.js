import { syntaxRuns } from "codemirror-syntax-runs"
import { loadBflang } from "codemirror-syntax-runs/bflang"
import { loadCodeless } from "codemirror-syntax-runs/codeless"
import { stateTable } from "codemirror-syntax-runs/states"
import { execFileSync } from "node:child_process"
import fs from "node:fs"
import path from "node:path"
import { fileURLToPath } from "node:url"
import { lezer, stream } from "./engines.js"
import { docOf, fullScan, median, ratio, report } from "./measure.js"
import { languageNames, realText } from "./texts.js"

const bluefishFolder = process.env.BLUEFISH_DEFINITIONS ?? "/usr/share/bluefish/bflang"
const modulesFolder = process.env.CODELESS_MODULES
const keywords = "break case char const else for if int return static struct switch unsigned void while"

const codeless = loadCodeless(String.raw`{
  BBEditDocumentType = CodelessLanguageModule; BBLMLanguageDisplayName = C; BBLMLanguageCode = CeeC;
  BBLMColorsSyntax = YES; BBLMIsCaseSensitive = YES; BBLMScansFunctions = YES;
  BBLMKeywordList = (${keywords.replaceAll(" ", ",")});
  "Language Features" = {
    "Identifier and Keyword Character Class" = "A-Za-z0-9_";
    "Comment Pattern" = "//.*|(?s:/\\*.*?\\*/)";
    "String Pattern" = "\"(\\\\.|[^\"\\\\\\n])*\"|'(\\\\.|[^'\\\\\\n])*'";
    "Open Parameter Lists" = "("; "Close Parameter Lists" = ")";
    "Open Statement Blocks" = "{"; "Close Statement Blocks" = "}"; "Terminator for Prototypes 1" = ";";
  };
}`)

const table = stateTable({
  name: "c",
  states: {
    start: [
      { regex: /^\s+/, tag: "plain" },
      { regex: /^\/\/.*/, tag: "comment" },
      { regex: /^\/\*/, tag: "comment", then: "comment" },
      { regex: /^("(\\.|[^"\\])*"|'(\\.|[^'\\])*')/, tag: "string" },
      { regex: /^#\s*\w+/, tag: "directive" },
      { regex: /^\d[\w.]*/, tag: "number" },
      { regex: new RegExp(`^(${keywords.replaceAll(" ", "|")})\\b`), tag: "keyword" },
      { regex: /^\w+/, tag: "identifier" },
      { regex: /^[-+*/%=<>!&|]/, tag: "operator" },
    ],
    comment: [
      { regex: /^\*\//, tag: "comment", then: "start" },
      { regex: /^([^*]+|\*)/, tag: "comment" },
    ],
  },
})

const read = name => fs.readFileSync(path.join(bluefishFolder, name))
const hasBluefish = fs.existsSync(bluefishFolder)
const cases = [
  ["Codeless module", "c", codeless],
  ["State table", "c", table],
  ...(hasBluefish ? ["c", "javascript"] : []).map(name => [
    "Bluefish's definition",
    name,
    loadBflang(read(`${name}.bflang2`), { include: read }),
  ]),
]
report(
  "The other formats, full scan of 1 MB",
  cases.map(([format, language, module]) => {
    const doc = docOf(realText(language))
    const time = fullScan(syntaxRuns(module), doc, 10)
    return {
      Format: format,
      Text: language,
      "MB/s": doc.length / time / 1000,
      "To Lezer": ratio(fullScan(lezer(language), doc), time),
      "To StreamLanguage": language === "c" ? ratio(fullScan(stream("c"), doc), time) : "",
    }
  }),
)

if (modulesFolder) {
  const modules = fs.readdirSync(modulesFolder).map(file => ({
    file,
    extension: syntaxRuns(loadCodeless(fs.readFileSync(path.join(modulesFolder, file)), { onWarning() {} })),
  }))
  report(
    `${modules.length} real codeless modules to the text's own StreamLanguage mode, full scan of 1 MB`,
    languageNames.map(language => {
      const doc = docOf(realText(language))
      const theirs = fullScan(stream(language), doc)
      const times = modules.map(({ extension }) => fullScan(extension, doc, 3))
      const longest = Math.max(...times)
      return {
        Text: language,
        Median: ratio(theirs, median(times)),
        Slowest: `${ratio(theirs, longest)} (${modules[times.indexOf(longest)].file})`,
        "Below 1×": times.filter(time => time > theirs).length,
      }
    }),
  )
} else console.log("\nSet CODELESS_MODULES to a folder of BBEdit's codeless modules to measure those too.")

if (hasBluefish) {
  const script = fileURLToPath(new URL("bluefish-start.js", import.meta.url))
  const run = what => Number(execFileSync(process.execPath, [script, bluefishFolder, what]))
  const [ours, xml] = ["ours", "xml"].map(what => median(Array.from({ length: 7 }, () => run(what))))
  report("Bluefish's PHP definition, median ms of cold starts", [
    { "XML to first screen": ours, "fast-xml-parser alone": xml, Ratio: ratio(ours, xml) },
  ])
} else console.log("\nSet BLUEFISH_DEFINITIONS to a folder of Bluefish's definitions to measure those too.")
