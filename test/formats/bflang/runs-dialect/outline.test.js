import { expect, test } from "vitest"
import { outline } from "../../../../src/index.js"
import { stateWith } from "../../../support/edits.js"
import { language } from "./support.js"

const module = language(String.raw`
  <element pattern="[A-Z]" outline="type" outline_body="brace"/>
  <element pattern="\d" outline="function" outline_body="brace"/>
  <element pattern="[a-z]" outline="property" outline_within="class type"/>
  <element text="{" starts_block="brace"/>
  <element text=":{" starts_block="brace" outline_as_body="0"/>
  <element text="}" ends_block="brace"/>`)

const outlineOf = text =>
  [...outline(stateWith(module, text))].map(({ depth, name }) => depth + name).join(" ")

test.each([
  ["a A { b { c } d } e", "0A 1b 1d"],
  ["A { 1 { b } c }", "0A 11 1c"],
  ["A b { c }", "0A 1c"],
  [`A { ${"{ b } ".repeat(2000)} c }`, "0A 1c"],
])("outline_within keeps an entry only directly in such a body, case %#", (text, expected) => {
  expect(outlineOf(text)).toBe(expected)
})

test("an entry passes over a block with outline_as_body off", () => {
  expect(outlineOf("A :{ b } { c }")).toBe("0A 1c")
})
