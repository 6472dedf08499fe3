// Reads Bluefish's dialect, which `docs/bflang.md` describes, into a `Grammar`. As in Bluefish, a file is read once
// from top to bottom, and its options are settled as it is read. Forms that only older releases or the manual have are
// taken too.
import { LanguageError } from "../../../module/errors.js"
import type { Warnings } from "../../common/warnings.js"
import type { XmlElement } from "../../xml/element.js"
import { quote } from "../../io/source.js"
import type { Definition } from "../grammar.js"
import { ContextReader } from "./contexts.js"
import { BluefishBuilder } from "./builder.js"
import { readHeader, readProperties } from "./header.js"
import { Options } from "./options.js"
import { closingBrackets } from "./quotes.js"

/** Reads a definition in Bluefish's dialect, with `values` in place of its options' defaults. */
export function readBluefish(
  root: XmlElement,
  values: Readonly<Record<string, boolean>>,
  warnings?: Warnings,
): Definition {
  const name = root.attributes.get("name")
  if (!name) throw new LanguageError('The language has no name. Write <bflang name="…" version="2.0">.', root)
  const version = root.attributes.get("version")
  if (version !== "2.0" && version !== "3") {
    const fault =
      version === undefined ? "The format's version is missing" : `Version ${quote(version)} is unknown`
    throw new LanguageError(`${fault}. Write version="2.0".`, root)
  }

  const builder = new BluefishBuilder(name, new Options(name, values), warnings)
  const sections = builder.childrenOf(root, ["header", "properties", "definition"])
  const named = (name: string) => sections.filter(section => section.name === name)
  readHeader(builder, named("header"))
  for (const section of named("properties")) readProperties(builder, section)

  const contexts = new ContextReader(builder)
  const [first, ...others] = named("definition").flatMap(section => builder.childrenOf(section, ["context"]))
  if (first) contexts.read(first)
  else builder.addContext(root, { name, symbols: " \t\n\r" })
  for (const other of others) builder.warn(other, "Only the first <context> of the definition is read.")
  if (!named("definition").length) builder.warn(root, "There is no <definition>, so nothing is coloured.")

  for (const finish of builder.deferred) finish()
  builder.grammar.closeBrackets = closingBrackets(builder.grammar)
  return { grammar: builder.grammar, helpTexts: builder.helpTexts }
}
