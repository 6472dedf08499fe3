// Turns the bytes of a file into text.
import { LanguageError, type LanguageWarning } from "../../module/errors.js"
import { formatCount, textLimits } from "./limits.js"
import { hideUrlSecrets } from "./secrets.js"
import { quote, SourceText, startOf } from "./source.js"

/** A language file as a caller hands it over. */
export type FileContent = string | Uint8Array

const SAVE_AS_UTF8 = "Save it as UTF-8."

type Warn = (warning: LanguageWarning) => void

/**
 * Reads a file as people save it: in UTF-8 or UTF-16, with or without a byte-order mark, in the encoding that
 * its XML declaration names, or in Windows-1252, and with any kind of line break.
 */
export function decodeText(content: FileContent, name: string, onWarning?: Warn): SourceText {
  const file = hideUrlSecrets(name)
  if (typeof content !== "string" && !ArrayBuffer.isView(content))
    throw new TypeError(`The content of ${quote(file)} must be a string or a Uint8Array.`)
  checkFileSize(content.length, file)
  return typeof content === "string" ? sourceText(file, content) : decodeBytes(content, file, onWarning)
}

export function checkFileSize(size: number, file: string): void {
  if (size <= textLimits.fileSize) return
  const reason = `The file is larger than the limit of ${formatCount(textLimits.fileSize)} bytes. Make it smaller.`
  throw new LanguageError(reason, startOf(file))
}

function sourceText(file: string, text: string): SourceText {
  const lines = text.includes("\r") ? text.split("\r\n").join("\n").split("\r").join("\n") : text
  return new SourceText(file, lines.replace(/^\uFEFF+/, ""))
}

/**
 * Reads bytes of any length, as `decodeText` does. Where the encoding is in doubt, the message ends in `advice`: a
 * caller that can be told the encoding says how.
 */
export function decodeBytes(
  bytes: Uint8Array,
  file: string,
  onWarning?: Warn,
  advice = SAVE_AS_UTF8,
): SourceText {
  const marked = markedEncoding(bytes, file)
  if (marked) return decodeAs(marked, bytes, file, advice)
  const declared = declaredEncoding(bytes, file, advice)
  if (declared && declared !== "windows-1252") return decodeAs(declared, bytes, file, advice)

  const warn = (source: SourceText, message: string) => {
    const offset = source.text.search(/[^\0-\x7f]/)
    if (offset >= 0) onWarning?.({ ...source.placeAt(offset), message })
    return source
  }
  const utf8 = tryDecode("utf-8", bytes)
  if (utf8 !== undefined) {
    const source = sourceText(file, utf8)
    // Latin text is all but never valid UTF-8 by chance: an editor saved it so and left the declaration.
    return declared ? warn(source, 'The file is in UTF-8 and was read so. Declare encoding="UTF-8".') : source
  }
  const latin = sourceText(file, decodeWindows1252(bytes))
  if (declared) return latin
  const hinted = hintedEncoding(latin.text)
  if (hinted) return decodeAs(hinted, bytes, file, advice)
  // With some characters in UTF-8 and some not, either reading would garble a part.
  if (/[^\0-\x7f\uFFFD]/.test(new TextDecoder().decode(bytes))) return decodeAs("utf-8", bytes, file, advice)
  return warn(latin, `The file is not in UTF-8 and was read as Windows-1252. ${advice}`)
}

/** The standard name of an encoding, such as `windows-1252` for `Latin-1`, or `undefined` if it is unknown. */
export function encodingNamed(label: string): string | undefined {
  const usual = label
    .replace(/^latin-(\d)$/i, "latin$1")
    .replace(/^mac-?roman$/i, "mac")
    .replace(/^utf16/i, "utf-16")
    .replace(/^cp932$/i, "shift_jis")
    .replace(/^(euc|koi8)_/i, "$1-")
  try {
    return new TextDecoder(usual).encoding
  } catch {
    return undefined
  }
}

/** Reads bytes in an encoding that the user has named. A byte-order mark is better evidence, and wins. */
export function decodeNamed(bytes: Uint8Array, file: string, encoding: string, advice: string): SourceText {
  return decodeAs(encodingOfMark(bytes) ?? encoding, bytes, file, advice)
}

function encodingOfMark([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8"
  if (a === 0xff && b === 0xfe) return "utf-16le"
  if (a === 0xfe && b === 0xff) return "utf-16be"
  return undefined
}

/** The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one. */
function markedEncoding(bytes: Uint8Array, file: string): string | undefined {
  const [a, b, c, d] = bytes
  // The first character of UTF-32 has two zero bytes, before it or after it.
  if ((a === 0 && b === 0 && (c || d)) || (a && c === 0 && d === 0))
    throw new LanguageError("The file is in UTF-32 or is not text. Save it as UTF-8.", startOf(file))
  if (a && b === 0) return "utf-16le"
  if (a === 0 && b) return "utf-16be"
  return encodingOfMark(bytes)
}

/** The encoding in the XML declaration, unless that is one of Unicode's: those show in the bytes. */
function declaredEncoding(bytes: Uint8Array, file: string, advice: string): string | undefined {
  const head = sourceText(file, decodeWindows1252(bytes.subarray(0, 8192)))
  const match = /<\?xml\s[^<>]*?\bencoding\s*=\s*["']([^"'<>]*)["']/.exec(head.text)
  if (!match) return undefined
  // A declaration that follows anything but comments is part of the content.
  const before = head.text.slice(0, match.index).replace(/<!--[^]*?-->/g, "")
  const label = match[1]
  if (before.trim() || /^(utf-?(8|16)|ucs-?2|unicode|$)/i.test(label)) return undefined
  const encoding = encodingNamed(label)
  if (encoding || bytes.every(byte => byte < 0x80)) return encoding
  throw head.errorAt(match.index, `The encoding ${quote(label)} is unknown. ${advice}`)
}

/** The ways in which source files name their encoding near their top. The group is the name. */
const ENCODING_HINTS = [
  // A comment in the first two lines, as Python, Ruby, Emacs and Vim read it: `# -*- coding: latin-1 -*-`.
  /^(?:.*\n)?[ \t]*[^\w\s].*?coding[:=][ \t]*([\w-]+?)(?:-unix|-dos)?(?![\w-])/,
  /^@charset "([\w-]+)"/,
  /<meta\s[^<>]*?charset=["']?([\w-]+)/i,
]

/** The encoding that a text says it has, if that is known and none of Unicode's. */
function hintedEncoding(text: string): string | undefined {
  const head = text.slice(0, 1024)
  const encodings = ENCODING_HINTS.map(hint => encodingNamed(hint.exec(head)?.[1] ?? ""))
  return encodings.find(encoding => encoding && !encoding.startsWith("utf-"))
}

function tryDecode(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return undefined
  }
}

function decodeAs(encoding: string, bytes: Uint8Array, file: string, advice: string): SourceText {
  const text = encoding === "windows-1252" ? decodeWindows1252(bytes) : tryDecode(encoding, bytes)
  if (text !== undefined) return sourceText(file, text)
  const damaged = sourceText(file, new TextDecoder(encoding).decode(bytes))
  throw damaged.errorAt(
    Math.max(0, damaged.text.indexOf("\uFFFD")),
    `The bytes here are not ${encoding.toUpperCase()}: the file mixes encodings, is cut off or is not text. ` +
      `Check this place. ${advice}`,
  )
}

/** The characters of Windows-1252 from 0x80 to 0x9F. */
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ"

function decodeWindows1252(bytes: Uint8Array): string {
  // Some versions of Node decode "windows-1252" as ISO 8859-1.
  const codes = new Uint16Array(bytes)
  for (let at = 0; at < codes.length; at++)
    if (codes[at] >= 0x80 && codes[at] < 0xa0) codes[at] = windowsExtras.charCodeAt(codes[at] - 0x80)
  return new TextDecoder("utf-16le").decode(codes)
}
