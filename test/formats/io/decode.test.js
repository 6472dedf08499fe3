import { expect, test } from "vitest"
import { decodeText } from "../../../src/formats/io/decode.js"
import { errorOf } from "../bflang/bluefish/support.js"

const text = "<a>\n  café\n</a>"
const declaring = encoding => `<?xml version="1.0" encoding="${encoding}"?>`
const latin = text => Buffer.from(text, "latin1")
const utf16 = text => Buffer.from(text, "utf16le")

function decode(content) {
  const warnings = []
  return { text: decodeText(content, "f", warning => warnings.push(warning)).text, warnings }
}

test.each([
  ["a string with a mark", "\uFEFF" + text],
  ["UTF-8", Buffer.from(text)],
  ["UTF-8 with a mark", Buffer.from("\uFEFF" + text)],
  ["UTF-16LE", utf16("\uFEFF" + text)],
  ["UTF-16BE", utf16("\uFEFF" + text).swap16()],
  ["UTF-16LE without a mark", utf16(text)],
  ["UTF-16BE without a mark", utf16(text).swap16()],
  ["CR", text.replaceAll("\n", "\r")],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
])("%s reads as the clean file", (_, content) => expect(decode(content)).toEqual({ text, warnings: [] }))

test.each([
  ["ISO-8859-1", "\xe9", "é"],
  ["windows-1252", "\x80\x93\x9f", "€“Ÿ"],
  ["KOI8-R", "\xc1", "а"],
  ["MacRoman", "\x8e", "é"],
  ["UTF-16", "\xc3\xa9", "é"],
  ["x-unknown", "e", "e"],
])("bytes that declare %s", (encoding, bytes, expected) => {
  const start = "\n<!-- c -->" + declaring(encoding)
  expect(decode(latin(start + bytes))).toEqual({ text: start + expected, warnings: [] })
})

test("a mark counts for more than a declaration", () => {
  expect(decode(Buffer.from(`\uFEFF${declaring("KOI8-R")}é`)).text.at(-1)).toBe("é")
})

test("a guess comes with a warning at the first character that it affects", () => {
  const warning = message => [{ file: "f", line: 2, column: 6, message: expect.stringContaining(message) }]
  expect(decode(latin(text))).toEqual({ text, warnings: warning("read as Windows-1252") })
  const stale = declaring("ISO-8859-1") + text
  expect(decode(Buffer.from(stale))).toEqual({ text: stale, warnings: warning("is in UTF-8") })
})

test.each([
  [
    "mixed encodings",
    Buffer.concat([Buffer.from("é\r\nab"), latin("é ")]),
    "f:2:3: The bytes here are not UTF-8",
  ],
  ["half a UTF-16 unit", utf16("\uFEFFab").subarray(0, 5), "f:1:2: The bytes here are not UTF-16LE"],
  ["UTF-32", Uint8Array.of(0xff, 0xfe, 0, 0, 60, 0, 0, 0), "UTF-32"],
  ["an unknown encoding", latin(declaring("x-odd") + "é"), 'The encoding "x-odd" is unknown'],
])("%s is refused", (_, bytes, message) => expect(errorOf(() => decode(bytes)).message).toContain(message))

test("anything but a string or bytes is a misuse", () => {
  expect(() => decode(Promise.resolve(text))).toThrow(TypeError)
})
