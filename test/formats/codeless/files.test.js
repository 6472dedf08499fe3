import { once } from "node:events"
import { createServer } from "node:http"
import { describe, expect, test } from "vitest"
import { loadCodeless, loadCodelessFromUrl } from "../../../src/formats/codeless/index.js"
import { readCodeless } from "../../../src/formats/codeless/read/index.js"
import { LanguageError, scanText } from "../../../src/index.js"
import { chooser } from "../../match/backtrack/generate.js"
import { colors, cPatterns, cTokens, kind, load, plist } from "./support.js"

// One module in each form. Python's plistlib wrote the binary one.
const xml = plist(
  { "Identifier and Keyword Character Class": "\\w", "String Pattern": '"(\\\\.|[^"])*+"' },
  { BBLMLanguageDisplayName: "Café", BBLMScansFunctions: false, BBLMKeywordList: ["if", "été"] },
)
const oldStyle = String.raw`// A comment
{
  BBEditDocumentType = CodelessLanguageModule; BBLMLanguageDisplayName = "Caf\U00e9"; BBLMLanguageCode = 'Toy1';
  BBLMColorsSyntax = YES; BBLMIsCaseSensitive = 1; /* another */ BBLMScansFunctions = NO;
  BBLMKeywordList = (if, "été",);
  "Language Features" = { "Identifier and Keyword Character Class" = "\\w"; "String Pattern" = '"(\\\\.|[^"])*+"' };
}`
const binary = Buffer.from(
  "YnBsaXN0MDDYAQIDBAUGBwgJCgsMDxAREl8QEkJCRWRpdERvY3VtZW50VHlwZV8QEEJCTE1Db2xvcnNTeW50YXhfEBNCQkxNSXND" +
    "YXNlU2Vuc2l0aXZlXxAPQkJMTUtleXdvcmRMaXN0XxAQQkJMTUxhbmd1YWdlQ29kZV8QF0JCTE1MYW5ndWFnZURpc3BsYXlOYW1l" +
    "XxASQkJMTVNjYW5zRnVuY3Rpb25zXxARTGFuZ3VhZ2UgRmVhdHVyZXNfEBZDb2RlbGVzc0xhbmd1YWdlTW9kdWxlCRABog0OUmlm" +
    "YwDpAHQA6VRUb3kxZABDAGEAZgDpCNITFBUWXxAmSWRlbnRpZmllciBhbmQgS2V5d29yZCBDaGFyYWN0ZXIgQ2xhc3NeU3RyaW5n" +
    "IFBhdHRlcm5SXHdeIihcXC58W14iXSkqKyIACAAZAC4AQQBXAGkAfACWAKsAvwDYANkA2wDeAOEA6ADtAPYA9wD8ASUBNAE3AAAA" +
    "AAAAAgEAAAAAAAAAFwAAAAAAAAAAAAAAAAAAAUY=",
  "base64",
)

const withoutPlaces = source =>
  JSON.stringify(readCodeless(source), (key, value) =>
    key === "line" || key === "column" ? undefined : value,
  )

test.each([
  ["old-style", oldStyle],
  ["old-style with CR", oldStyle.replaceAll("\n", "\r")],
  ["old-style in UTF-16", Buffer.from("\ufeff" + oldStyle, "utf16le")],
  ["binary", binary],
  ["XML with a BOM and CRLF", Buffer.from("\ufeff" + xml.replaceAll("\n", "\r\n"))],
  ["XML in Latin-1", Buffer.from(xml.replace("UTF-8", "ISO-8859-1"), "latin1")],
])("%s gives the same language as clean XML", (_, source) => {
  expect(withoutPlaces(source)).toBe(withoutPlaces(xml))
  const { module, warnings } = load(source)
  expect(colors(module, 'été IF "\\""')).toEqual(["keyword:été", 'string:"\\""'])
  expect(warnings).toEqual([])
})

describe("a malformed module loads, with a warning at the place", () => {
  const comment = { "Open Line Comments": "//" }
  const clean = plist(comment, { BBLMKeywordList: ["if"] })
  const changed = (from, to) => clean.replace(from, to)
  const withKeys = (features, top) => plist({ ...comment, ...features }, { BBLMKeywordList: ["if"], ...top })

  test.each([
    ["must come first", "<?xml", "<!-- mine -->\n" + clean],
    ["garbled", "<?version", changed("<?xml version", "<?version xml")],
    ['no "--"', "-- b", changed("<dict>", "<dict><!-- a -- b -->")],
    ['"&"', "& b", changed(">Toy<", ">a & b<")],
    ["has no keys", "<key>if", changed("<string>if</string>", "<key>if</key>")],
    [
      "given again",
      "<key>Open Line Comments</key><string>//",
      changed("<key>Open", "<key>Open Line Comments</key><string>#</string>$&"),
    ],
    ['belongs in "Language Features"', "<key>Open", plist({}, { ...comment, BBLMKeywordList: ["if"] })],
    ["belongs at the top level", "<key>BBLMKeywordList", plist({ ...comment, BBLMKeywordList: ["if"] })],
    ['should be written "Open Line Comments"', "<key>Open", changed("Line Comments", "Lin Comment")],
    ["Line\\u{a0}Comments", "<key>Open", changed("Line Comments", "Line\u00a0Comments")],
    ["is unknown", "<key>__proto__", changed("<dict>", "<dict><key>__proto__</key><true/>")],
    ["should be true or false", "<string>;", withKeys({ "End-of-line Ends Strings 1": ";" })],
    ["Each item is read as a token", "<array><string>//", withKeys({ "Open Line Comments": ["//", "#"] })],
    ["first item is used", "<array><string>toy", withKeys({}, { BBLMPreferredFilenameExtension: ["toy"] })],
    ["one character", "<string>^^", withKeys({ "Escape Char in Strings 1": "^^" })],
    ['needs "Close Strings 1"', "<string>'", withKeys({ "Open Strings 1": "'" })],
    ["four characters", "<string>T<", withKeys({}, { BBLMLanguageCode: "T" })],
    ["lacks its dot", "<string>pp", withKeys({}, { BBLMSuffixMap: [{ BBLMLanguageSuffix: "pp" }] })],
    ["is empty", "<string><", withKeys({}, { BBLMKeywordList: ["if", ""] })],
    ["range a-z", "<string>a-z", withKeys({ "Identifier and Keyword Characters": "a-z_" })],
    ["around a class", "<string> a", withKeys({ "Identifier and Keyword Character Class": " a-z " })],
    ["Write (?x:", "<string>(x:", withKeys({ "Keyword Pattern": "(x: a )" })],
    ["no-break space", "<string>(?x:", withKeys({ "Keyword Pattern": "(?x:a\u00a0b)" })],
    ["spaces around a pattern", "<string>z ", withKeys({ "Keyword Pattern": "z " })],
    ["never closed", "[b", withKeys({ "Keyword Pattern": "\n (?x: a\n  | [b )" })],
    ["limit of 50,000", "<string>zz", withKeys({ "Keyword Pattern": "z".repeat(50_001) })],
    ["200 for each class", "<string>[", withKeys({ "Keyword Pattern": `[${"\\W".repeat(250)}]` })],
    ["limit of 10,000", "<string>zz", withKeys({ "Identifier and Keyword Characters": "z".repeat(10_001) })],
    ["limit of 100 ", "<string>zz", withKeys({ "Prefix for Functions": "z".repeat(101) })],
  ])("%s", (message, marker, source) => {
    const { module, warnings } = load(source, { file: "toy.plist" })
    const lines = source.slice(0, source.indexOf(marker)).split("\n")
    expect(warnings).toEqual([
      {
        file: "toy.plist",
        line: lines.length,
        column: lines.at(-1).length + 1,
        message: expect.stringContaining(message),
      },
    ])
    expect(colors(module, "if // a")).toEqual(["keyword:if", "line-comment:// a"])
  })

  test("the property list of a bundle gives its language", () => {
    const { module, warnings } = load(
      `{ CFBundleName = X; BBEditDocumentType = CodelessLanguageModule; com.barebones.bblminfo = (${oldStyle}); }`,
    )
    expect([module.name, warnings]).toEqual(["Café", []])
  })
})

/** A binary property list of these objects, with one-byte offsets and references. The first is the root. */
function binaryOf(objects) {
  let end = 8
  const offsets = objects.map(object => (end += object.length) - object.length)
  const long = value => [0, 0, 0, 0, 0, 0, 0, value]
  const trailer = [0, 0, 0, 0, 0, 0, 1, 1, ...long(objects.length), ...long(0), ...long(end)]
  return Uint8Array.from([...Buffer.from("bplist00"), ...objects.flat(), ...offsets, ...trailer])
}

test.each([
  ["1:1: The file is empty", " \n"],
  ["cut off", xml.slice(0, 200)],
  ['lacks its "<"', xml.replace("</array>", "/array>")],
  ["web page", "<!DOCTYPE html><html><body>404</body></html>"],
  ["loadBflang", '<?xml version="1.0"?><bflang name="x"/>'],
  ["not a language module", "<plist><dict><key>Label</key><string>x</string></dict></plist>"],
  ["not a language module", "<plist><array/></plist>"],
  ["1:1: Expected a property list", "404 Not Found"],
  ['2:7: Expected "=" after the key "key"', '{\n "key": 1 }'],
  ["1:7: This string is never closed", '{ a = "b; }'],
  ["1:9: The file ends early", "{ a = (b"],
  ["nest more than 200", "{a=" + "(".repeat(1e5)],
  ["damaged or cut off", binary.subarray(0, -9)],
  ["Pass its bytes", binary.toString("latin1")],
  ["holds itself", binaryOf([[0xa1, 0]])],
  [
    "more than 100,000 values",
    binaryOf([...Array.from({ length: 40 }, (_, i) => [0xa2, i + 1, i + 1]), [9]]),
  ],
  [
    "more than 200 run kinds",
    plist({}, { BBLMRunNames: Object.fromEntries(Array.from({ length: 201 }, (_, i) => ["k" + i, "K"])) }),
  ],
  ["more than 128 characters", plist({}, { BBLMSpellableRunKinds: ["*".repeat(129)] })],
  ["more than 200 items", plist({}, { BBLMSpellableRunKinds: Array(201).fill("a") })],
  ["more than 100,000 values", `{ a = (${"b,".repeat(1e5)}); }`],
  ["more than 100,000 elements", plist({}, { a: Array(1e5).fill(true) })],
  ['"include" option', plist({}, { BBLMKeywordFileName: "words" })],
])("is refused: %s", (message, source) => {
  expect(() => loadCodeless(source)).toThrow(
    expect.objectContaining({
      name: "LanguageError",
      file: "module.plist",
      message: expect.stringContaining(message),
    }),
  )
})

test.each([
  ["a", 100],
  ["((a|b){100}){200}", 1],
])("of many keyword patterns like %s, %i are used", (Pattern, count) => {
  const warnings = []
  const source = plist({}, { BBLMKeywordPatterns: Array(150).fill({ RunKind: "plain", Pattern }) })
  const { keywordPatterns } = readCodeless(source, { onWarning: ({ message }) => warnings.push(message) })
  expect([keywordPatterns.length, warnings]).toEqual([count, [expect.stringContaining("past the limit")]])
})

test("of many tokens for one key, the first 32 are used", () => {
  const { module, warnings } = load(
    plist({ "Open Line Comments": Array.from({ length: 33 }, (_, i) => `#x${i}#`) }),
  )
  expect(colors(module, "#x31# a\n#x32# b")).toEqual(["line-comment:#x31# a"])
  expect(warnings.at(-1).message).toContain("limit of 32")
})

test("an empty keyword file gives a warning", () => {
  const { warnings } = load(plist({}, { BBLMKeywordFileName: "words" }), { include: () => new Uint8Array() })
  expect(warnings).toMatchObject([{ file: "words", message: expect.stringContaining("is empty") }])
})

test("too many keywords are refused", () => {
  const include = () => "a\n".repeat(200_001)
  expect(() => loadCodeless(plist({}, { BBLMKeywordFileName: "words" }), { include })).toThrow(
    "200,000 keywords",
  )
})

test("a damaged file loads and scans, or throws a LanguageError", { timeout: 1e7 }, () => {
  const { below, pick } = chooser(Number(process.env.FUZZ_SEED ?? 1))
  const rounds = Number(process.env.FUZZ_RUNS ?? 300)
  const rich = plist(
    { ...cTokens, ...cPatterns },
    {
      BBLMKeywordPatterns: [{ RunKind: kind("variable"), Pattern: "\\$\\w+" }],
      BBLMSuffixMap: [{ BBLMLanguageSuffix: ".toy" }],
      BBLMRunColors: { a: "rgb(1, 2, 3)" },
      BBLMFunctionItemKinds: { a: { typeString: "a", displayName: "A" } },
    },
  )
  const originals = [rich, plist(cTokens), oldStyle, binary].map(source => Buffer.from(source))
  const pieces = [...'(){}[]<>&"\\;=*?\n\0é', "<true/>", "<array/>", "<dict/>", "<key>a</key>", "(?R)", ""]
  let loaded = 0
  for (let round = 0; round < rounds; round++) {
    let bytes = Buffer.from(pick(originals))
    for (let edits = 1 + below(3); edits > 0; edits--) {
      const at = below(bytes.length)
      if (bytes[0] === binary[0]) bytes[at] = below(256)
      else
        bytes = Buffer.concat([
          bytes.subarray(0, at),
          Buffer.from(pick(pieces)),
          bytes.subarray(at + below(3)),
        ])
    }
    try {
      const module = loadCodeless(bytes, { onWarning() {} })
      const text = 'fn a(b) { "c" /* d */ 1 }'
      expect(scanText(module, text).at(-1).to).toBe(text.length)
      loaded++
    } catch (error) {
      if (!(error instanceof LanguageError)) throw error
      expect(error.line + error.column).toBeGreaterThanOrEqual(2)
    }
  }
  expect(loaded).toBeGreaterThan(rounds / 10)
  expect(loaded).toBeLessThan(rounds)
})

test("loads from a URL, with keyword files beside it", async () => {
  const files = new Map([
    ["/m/toy.plist", plist({}, { BBLMKeywordFileName: "words.txt" })],
    ["/m/words.txt", "one\n"],
    ["/m/binary.plist", binary],
  ])
  const server = createServer(({ url }, response) =>
    response.writeHead(files.has(url) ? 200 : 404).end(files.get(url)),
  )
  await once(server.listen(0, "127.0.0.1"), "listening")
  try {
    const from = name => loadCodelessFromUrl(`http://127.0.0.1:${server.address().port}/m/${name}`)
    expect(colors(await from("toy.plist"), "one two")).toEqual(["keyword:one"])
    expect((await from("binary.plist")).name).toBe("Café")
    await expect(from("missing.plist")).rejects.toThrow("404")
  } finally {
    server.close()
  }
})
