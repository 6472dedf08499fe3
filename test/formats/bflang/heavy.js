// Loads one costly definition, by the name in the first argument, and prints how that ended.
import { loadBflang } from "../../../dist/formats/bflang/index.js"
import { scanText } from "../../../dist/index.js"

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("")
const file = (body, doctype = "", header = "") =>
  `<!DOCTYPE bflang [${doctype}]><bflang name="x" version="3"><header>${header}</header>
  <definition><context symbols=" ;">${body}</context></definition></bflang>`
const laughs = (seed, levels = 12) =>
  `<!ENTITY e0 "${seed}">` + times(levels, level => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`)
const regex = pattern => `<element is_regex="1" highlight="keyword" pattern="${pattern}"/>`

const inRunsDialect = rules =>
  `<bflang name="x" dialect="runs"><definition><context>${rules}</context></definition></bflang>`

const cases = {
  size: () => [new Uint8Array(9e6)],
  longText: () => [file("x".repeat(6e6))],
  // Each of these is within the limits, and many times its size if a regular expression replaces it piecemeal.
  references: () => [file("&#9;".repeat(1.5e6))],
  tabs: () => [file(`<group${"\t".repeat(6e6)}/>`)],
  windows1252: () => [Buffer.from(file("\x80".repeat(6e6)), "latin1")],
  textBetweenComments: () => [file(("x".repeat(900) + "<!---->").repeat(6000))],
  manyEntities: () => [
    file(
      "",
      times(1e5, index => `<!ENTITY e${index} "<a/>">`),
    ),
  ],
  textLaughs: () => [file('<element pattern="&e12;"/>', laughs("ha".repeat(500)))],
  emptyLaughs: () => [file("&e12;", laughs(""))],
  elementLaughs: () => [file("&e12;", laughs("<tag name='a'/>"))],
  referenceLaughs: () => [file('<element pattern="a"><reference>&e12;</reference></element>', laughs("ha"))],
  manyElements: () => [file("<a/>".repeat(1e6))],
  manyAttributes: () => [file(`<a ${times(1000, index => `a${index}="" `)}/>`.repeat(400))],
  longTag: () => [file(`<a ${times(4e5, index => `a${index}="" `)}/>`)],
  nesting: () => [file("<group>".repeat(1e5))],
  endlessIncludes: () => {
    const doctype = times(1000, index => `<!ENTITY f${index} SYSTEM "${index + 1}">`)
    return [file("&f0;", doctype), name => `&f${name};`]
  },
  manyIncludes: () => {
    const doctype = times(1000, index => `<!ENTITY f${index} SYSTEM "${index}">`)
    return [
      file(
        times(1000, index => `&f${index};`),
        doctype,
      ),
      () => "",
    ]
  },
  bigIncludes: () => {
    const doctype = times(200, index => `<!ENTITY f${index} SYSTEM "${index}">`)
    return [
      file(
        times(200, index => `&f${index};`),
        doctype,
      ),
      () => `<!--${"x".repeat(1e6)}-->`,
    ]
  },
  completions: () => [
    file(`<group>${"<autocomplete/>".repeat(2e4)}${'<element pattern="a"/>'.repeat(2e4)}</group>`),
  ],
  attributeLists: () => [file('<tag name="a" attributes="&e3;"/>', laughs("a,".repeat(1000), 3))],
  attributeValues: () => [
    file('<tag name="a"><attribute name="v" values="&e3;"/></tag>', laughs("a,".repeat(1000), 3)),
  ],
  tags: () => [file('<tag name="a"/>'.repeat(1e5))],
  highlights: () => [
    file(
      "",
      "",
      times(5e4, index => `<highlight name="h${index}" style="tag"/>`),
    ),
  ],
  exponential: () => [file(regex("[ab]*a" + "(a|b)".repeat(30)))],
  states: () => [file(`<element pattern="${"ab".repeat(2e5)}"/>`)],
  steps: () => [file(regex(".?".repeat(2e4)))],
  manyTables: () => {
    const context = `<element pattern=";"><context symbols=";">${regex(times(6e4, index => "abcdefghijklmnopqrstuvwxyz"[index % 26]))}`
    return [file(context.repeat(90) + "</context></element>".repeat(90))]
  },
  runsExponential: () => [inRunsDialect('<element pattern="(a|b)*a(a|b){30}"/>')],
  runsNodes: () => [inRunsDialect('<element pattern="(a{999}){999}"/>')],
  runsLongPattern: () => [inRunsDialect(`<element pattern="${"\\b".repeat(2.5e6)}"/>`)],
  runsLongLiteral: () => [inRunsDialect(`<element text="${"ab".repeat(2e6)}"/>`)],
  runsAlphabet: () => [
    inRunsDialect(`<words>${times(9000, index => String.fromCodePoint(0x4e00 + 2 * index) + " ")}</words>`),
  ],
  runsManyTables: () => {
    const context = '<element text=";"><context><element pattern="(x|y)*x(x|y){12}"/>'
    return [inRunsDialect(context.repeat(90) + "</context></element>".repeat(90))]
  },
}

const [source, include] = cases[process.argv[2]]()
const warnings = []
try {
  scanText(
    loadBflang(source, { include, onWarning: ({ message }) => warnings.push(message) }),
    "ab;".repeat(100),
  )
  console.log(["Loaded.", ...warnings].join(" "))
} catch (error) {
  if (error.name !== "LanguageError") throw error
  console.log(error.reason)
}
console.log(process.resourceUsage().maxRSS >> 10)
