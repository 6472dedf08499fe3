import { expect, test } from "vitest"
import { readPlist } from "../../../src/formats/plist/index.js"

const read = content => readPlist(content, "test.plist", () => {})

test.each([
  [String.raw`caf\335`, "café"],
  [String.raw`\200\201\247\320\375`, "\xa0À§—ÿ"],
  [String.raw`\101\0111\U00dd`, "A\t1Ý"],
])("the old-style string %s is %j", (written, text) => {
  expect(read(`{ a = "${written}"; }`).entries[0].value.text).toBe(text)
})

/** A binary property list whose root is the one object with these bytes. */
function binaryOf(hex) {
  const object = Buffer.from(hex, "hex")
  const long = value => [0, 0, 0, 0, 0, 0, 0, value]
  const trailer = [0, 0, 0, 0, 0, 0, 1, 1, ...long(1), ...long(0), ...long(8 + object.length)]
  return Uint8Array.from([...Buffer.from("bplist00"), ...object, 8, ...trailer])
}

test.each([
  ["10ff", "255"],
  ["12ffffffff", "4294967295"],
  ["13ffffffffffffffff", "-1"],
  ["138000000000000000", "-9223372036854775808"],
  ["140000000000000000ffffffffffffffff", "18446744073709551615"],
  ["23c004000000000000", "-2.5"],
  ["233ff0000000000000", "1"],
  ["223dcccccd", "0.1"],
])("the binary number %s is %s", (hex, text) => {
  expect(read(binaryOf(hex))).toMatchObject({ type: "string", text })
})

test.each(["13ff", "2300", "2000", "1f"])("the binary number %s is damaged", hex => {
  expect(() => read(binaryOf(hex))).toThrow("damaged")
})
