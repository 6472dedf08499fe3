import { LanguageError } from "../../module/errors.js"
import { printable, quote, type SourceText } from "../io/source.js"
import { readXml, type XmlElement } from "../xml/xml.js"
import type { PlistEntry, PlistString, PlistValue, Warn } from "./value.js"

export function readXmlPlist(source: SourceText, warn: Warn): PlistValue {
  const root = readXml(source, {
    format: "plist",
    roots: ["plist", "dict"],
    lenient: true,
    onWarning: warning => warn(warning, warning.message),
  })
  checkForm(source, warn)
  if (root.name === "dict") return valueOf(root, warn)
  const [first, second] = root.children
  if (!first) throw new LanguageError("This <plist> is empty. It should hold a <dict>.", root)
  if (second) warn(second, "A <plist> holds one value, so this one is passed over. Move it into the <dict>.")
  return valueOf(first, warn)
}

const CLOSERS: Readonly<Record<string, string>> = { "<!--": "-->", "<![CDATA[": "]]>", "<?": "?>" }

/** Warns of what our XML reader lets pass and a strict one refuses. */
function checkForm(source: SourceText, warn: Warn) {
  const { text } = source
  const openers = /<!--|<!\[CDATA\[|<\?/g
  for (let match = openers.exec(text); match; match = openers.exec(text)) {
    const { 0: opener, index } = match
    const end = text.indexOf(CLOSERS[opener], openers.lastIndex)
    if (end < 0) return
    const inside = text.slice(openers.lastIndex, end)
    openers.lastIndex = end
    if (opener === "<!--" && inside.includes("--"))
      warn(
        source.placeAt(index + 4 + inside.indexOf("--")),
        'XML allows no "--" inside a comment. Remove it.',
      )
    if (opener !== "<?" || !/^(xml|version)\s/i.test(inside)) continue
    if (!/^xml\s+version\s*=\s*["']1\.\d["']/.test(inside))
      warn(
        source.placeAt(index),
        'This declaration is garbled. Write <?xml version="1.0" encoding="UTF-8"?>.',
      )
    else if (index > 0)
      warn(source.placeAt(index), "The XML declaration must come first. Move it to the top.")
  }
}

function stringOf(element: XmlElement, warn: Warn): PlistString {
  const [child] = element.children
  if (child) warn(child, `<${printable(child.name)}> inside text is passed over. Write its "<" as &lt;.`)
  return { type: "string", place: element, text: element.text, verbatim: true }
}

function valueOf(element: XmlElement, warn: Warn): PlistValue {
  const { name, children } = element
  if ((name === "dict" || name === "array") && element.text.trim())
    warn(element, `The loose text ${quote(element.text.trim())} in this <${name}> is passed over. Remove it.`)
  switch (name) {
    case "dict":
      return { type: "dictionary", place: element, entries: entriesOf(children, warn) }
    case "array": {
      const key = children.find(child => child.name === "key")
      if (key) warn(key, "An <array> has no keys, so each <key> in it is read as a <string>. Write that.")
      return { type: "array", place: element, items: children.map(child => valueOf(child, warn)) }
    }
    case "true":
    case "false":
      return { type: "boolean", place: element, value: name === "true" }
    case "string":
    case "key":
    case "integer":
    case "real":
      return stringOf(element, warn)
    default:
      if (name !== "data" && name !== "date")
        warn(element, `A property list has no <${printable(name)}> element. Check its spelling.`)
      return { type: "data", place: element }
  }
}

function entriesOf(children: readonly XmlElement[], warn: Warn): PlistEntry[] {
  const entries: PlistEntry[] = []
  for (let i = 0; i < children.length; i++) {
    const child = children[i]
    const next = children[i + 1]
    if (child.name !== "key") warn(child, "This value has no key and is passed over. Put a <key> before it.")
    else if (!next || next.name === "key") warn(child, `The key ${quote(child.text)} has no value. Add one.`)
    else entries.push({ key: stringOf(child, warn), value: valueOf(children[++i], warn) })
  }
  return entries
}
