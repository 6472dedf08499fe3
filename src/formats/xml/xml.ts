// Reads XML into elements that know their places. `doctype.ts` reads the declarations of entities, `wellformed.ts`
// finds faults, `parse.ts` has fast-xml-parser do the reading, and `entities.ts` and `content.ts` write entities out.
import { LanguageError } from "../../module/errors.js"
import { readProlog } from "./doctype.js"
import type { XmlElement } from "./element.js"
import { type ContentOptions, EntityReader } from "./entities.js"
import { refuseOtherFormats } from "./sniff.js"
import { printable, quote, type SourceText } from "../io/source.js"

export type { XmlElement }

interface XmlOptions extends ContentOptions {
  /** The names that the root element may have. @default that of the format */
  readonly roots?: readonly string[]
}

/** Reads an XML file and returns its root element. Throws a `LanguageError` for any fault. */
export function readXml(source: SourceText, options: XmlOptions): XmlElement {
  refuseOtherFormats(source, options.format)
  const { entities, end } = readProlog(source)
  const { text } = source
  const wanted = `<${options.format}>`
  if (!text.trim()) throw source.errorAt(0, `The file is empty. It should hold a ${wanted} element.`)
  if (end === text.length) throw source.errorAt(end, `The file ends before its ${wanted}. It may be cut off.`)
  if (text[end] !== "<")
    throw source.errorAt(
      end,
      `Expected XML with a ${wanted} element, not ${quote(text.slice(end, end + 30))}.`,
    )

  const reader = new EntityReader(source, entities, options)
  const [root, second] = reader.read({ source, offset: end, text: text.slice(end) }).content.children
  if (!root) throw source.errorAt(end, `The file holds no ${wanted} element.`)
  if (root.name === options.includeRoot)
    throw new LanguageError("This file is an include. Load the definition that refers to it.", root)
  if (!(options.roots ?? [options.format]).includes(root.name))
    throw new LanguageError(`The root element is <${printable(root.name)}>. It should be ${wanted}.`, root)
  if (second) {
    const message = `This element comes after the end of ${wanted}. Move it inside, or remove it.`
    if (!options.lenient) throw new LanguageError(message, second)
    options.onWarning?.({ ...second.place, message })
  }
  return root
}
