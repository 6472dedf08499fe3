// Reads Apple's property lists, in any of their three forms, into values that know their places.
import { checkFileSize, decodeText, type FileContent } from "../io/decode.js"
import { isBinaryPlist, readBinaryPlist } from "./binary.js"
import { readOldStylePlist } from "./old-style.js"
import type { PlistValue, Warn } from "./value.js"
import { readXmlPlist } from "./xml.js"

/** Reads a property list in XML, old-style or binary form. Throws a `LanguageError`. */
export function readPlist(content: FileContent, file: string, warn: Warn): PlistValue {
  if (ArrayBuffer.isView(content) && isBinaryPlist(content)) {
    checkFileSize(content.length, file)
    return readBinaryPlist(content, file)
  }
  const source = decodeText(content, file, warning => warn(warning, warning.message))
  if (source.text.startsWith("bplist"))
    throw source.errorAt(0, "This is a binary property list that was read as text. Pass its bytes instead.")
  const first = source.text.trimStart()[0]
  if (!first) throw source.errorAt(0, "The file is empty. It should hold a property list.")
  return first === "<" ? readXmlPlist(source, warn) : readOldStylePlist(source, warn)
}
