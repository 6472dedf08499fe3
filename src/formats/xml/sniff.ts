import { endOf } from "./sticky.js"
import type { SourceText } from "../io/source.js"

/** The formats that are read as XML, by the names of their root elements. */
export type XmlFormat = "bflang" | "plist"

const webPage =
  "This is a web page, perhaps a server's error page, and not a language file. Check its address."
const plist = "This is a property list, as BBEdit's language modules are. Load it with loadCodeless."
const bflang = "This is a Bluefish language definition. Load it with loadBflang."

const space = /\s*/y

/** Skips white space, comments and processing instructions. */
export function skipMisc(text: string, from: number): number {
  for (let at = from; ;) {
    at = endOf(space, text, at)
    const [opener, closer] = text.startsWith("<!--", at) ? ["<!--", "-->"] : ["<?", "?>"]
    const end = text.startsWith(opener, at) ? text.indexOf(closer, at + opener.length) : -1
    if (end < 0) return at
    at = end + closer.length
  }
}

/** Refuses a file that is plainly something other than `format`, and says what it is. */
export function refuseOtherFormats(source: SourceText, format: XmlFormat): void {
  const start = skipMisc(source.text, 0)
  const head = source.text.slice(start, start + 100)
  const first = /^<(?:!DOCTYPE\s+)?([\w-]+)/i.exec(head)?.[1].toLowerCase() ?? ""
  if (/^(html|head|body|title|meta|h1|center)$/.test(first)) throw source.errorAt(start, webPage)
  if (format === "plist" && (first === "bflang" || first === "bfinc")) throw source.errorAt(start, bflang)
  if (format === "bflang" && (first === "plist" || /^(bplist0|\{\s*"?BB)/.test(head)))
    throw source.errorAt(start, plist)
}
