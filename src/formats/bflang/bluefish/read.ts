import { LanguageError, type LanguageWarning } from "../../../module/errors.js"
import type { XmlElement } from "../../text/element.js"
import { quote } from "../../text/source.js"
import type { Definition } from "../grammar.js"
import { ContextReader } from "./contexts.js"
import { Draft } from "./draft.js"
import { readHeader, readProperties } from "./header.js"
import { Options } from "./options.js"

/** Reads a definition in Bluefish's dialect, with `values` in place of its options' defaults. */
export function readBluefish(
  root: XmlElement,
  values: Readonly<Record<string, boolean>>,
  onWarning?: (warning: LanguageWarning) => void,
): Definition {
  const name = root.attributes.get("name")
  if (!name) throw new LanguageError('The language has no name. Write <bflang name="…" version="2.0">.', root)
  const version = root.attributes.get("version")
  if (version !== "2.0" && version !== "3") {
    const fault =
      version === undefined ? "The format's version is missing" : `Version ${quote(version)} is unknown`
    throw new LanguageError(`${fault}. Write version="2.0".`, root)
  }

  const draft = new Draft(name, new Options(name, values), onWarning)
  const sections = draft.childrenOf(root, ["header", "properties", "definition"])
  const named = (name: string) => sections.filter(section => section.name === name)
  readHeader(draft, named("header"))
  for (const section of named("properties")) readProperties(draft, section)

  const contexts = new ContextReader(draft)
  const [first, ...others] = named("definition").flatMap(section => draft.childrenOf(section, ["context"]))
  if (first) contexts.read(first)
  else draft.addContext(root, { name, symbols: " \t\n\r" })
  for (const other of others) draft.warn(other, "Only the first <context> of the definition is read.")
  if (!named("definition").length) draft.warn(root, "There is no <definition>, so nothing is coloured.")

  for (const finish of draft.deferred) finish()
  return { grammar: draft.grammar, references: draft.references }
}
