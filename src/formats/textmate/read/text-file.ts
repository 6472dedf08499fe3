// Reads JSON, with or without comments, and property lists.
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser"
import type { Place } from "../../../module/errors.js"
import { decodeText, type FileContent } from "../../io/decode.js"
import { type SourceText, startOf } from "../../io/source.js"
import { isBinaryPlist } from "../../plist/binary.js"
import { readPlist } from "../../plist/index.js"
import type { PlistValue, Warn } from "../../plist/value.js"
import type { Path } from "./data-file.js"

export interface ParsedText {
  readonly value: unknown
  placeOf(path: Path): Place
}

/** An XML property list starts with a tag, and an old-style one with `{ key =`. */
const plistStart = /^\s*(<|bplist|\{\s*("[^"\n]*"|[\w.]+)\s*=)/

/** Throws a `LanguageError`. */
export function parseText(content: FileContent, file: string, warn: Warn): ParsedText {
  if (typeof content !== "string" && isBinaryPlist(content)) return fromPlist(readPlist(content, file, warn))
  const source = decodeText(content, file, warning => warn(warning, warning.message))
  return plistStart.test(source.text) ? fromPlist(readPlist(source.text, file, warn)) : fromJson(source)
}

function fromJson(source: SourceText): ParsedText {
  let tree: Node | undefined
  let value: unknown
  try {
    value = JSON.parse(source.text)
  } catch {
    // The slower parser allows comments and trailing commas, and knows the place of a fault.
    value = getNodeValue((tree = jsonTree(source)))
  }
  function placeOf(path: Path): Place {
    try {
      tree ??= jsonTree(source)
    } catch {
      return startOf(source.file)
    }
    return source.placeAt(findNodeAtLocation(tree, [...path])?.offset ?? 0)
  }
  return { value, placeOf }
}

function jsonTree(source: SourceText): Node {
  const errors: ParseError[] = []
  let tree: Node | undefined
  try {
    tree = parseTree(source.text, errors, { allowTrailingComma: true })
  } catch (cause) {
    throw source.errorAt(0, "The JSON nests too deeply.", { cause })
  }
  if (tree && !errors.length) return tree
  if (!source.text.trim()) throw source.errorAt(0, "The file is empty.")
  const { error, offset } = errors[0]
  const fault = printParseErrorCode(error)
    .replace(/(?<=.)[A-Z]/g, " $&")
    .toLowerCase()
  const advice = offset
    ? ""
    : " The file must be JSON or a property list. Parse YAML first, and pass the object."
  throw source.errorAt(offset, `The JSON is faulty here: ${fault}.${advice}`)
}

function plainValue(value: PlistValue): unknown {
  switch (value.type) {
    case "dictionary":
      return Object.fromEntries(value.entries.map(entry => [entry.key.text, plainValue(entry.value)]))
    case "array":
      return value.items.map(plainValue)
    case "string":
      return value.text
    case "boolean":
      return value.value
    case "data":
      return null
  }
}

function childOf(value: PlistValue, key: string | number): PlistValue | undefined {
  if (value.type === "array") return value.items[Number(key)]
  return value.type === "dictionary"
    ? value.entries.findLast(entry => entry.key.text === key)?.value
    : undefined
}

function fromPlist(root: PlistValue): ParsedText {
  return {
    value: plainValue(root),
    placeOf(path) {
      const { file, line, column } = path.reduce<PlistValue>(
        (value, key) => childOf(value, key) ?? value,
        root,
      ).place
      return { file, line, column }
    },
  }
}
