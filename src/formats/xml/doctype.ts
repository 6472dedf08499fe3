import { formatCount, textLimits } from "../io/limits.js"
import { matchAt } from "./sticky.js"
import { skipMisc } from "./sniff.js"
import type { SourceText } from "../io/source.js"

export interface EntityDeclaration {
  /** The text between the quotes: the entity's value, or the name of its file. */
  readonly value: string
  readonly external: boolean
  /** Where `value` starts in the file. */
  readonly offset: number
}

interface Prolog {
  readonly entities: ReadonlyMap<string, EntityDeclaration>
  /** Where the root element should start. */
  readonly end: number
}

const doctypeStart = /<!DOCTYPE\s+[^\s[>]+(?:\s+(?:SYSTEM|PUBLIC)(?:\s*(?:"[^"]*"|'[^']*')){1,2})?\s*([[>])/iy
/**
 * The groups: the `%` of a parameter entity, the name, `SYSTEM` or `PUBLIC`, the value in either quote, and the end.
 */
const entityDeclaration =
  /<!ENTITY\s+(%\s+)?([^\s"'<>&%;]+)\s+(SYSTEM\s+|PUBLIC\s+(?:"[^"]*"|'[^']*')\s+)?(?:"([^"]*)"|'([^']*)')(\s*>)/y
const otherDeclaration = /<!(?:ELEMENT|ATTLIST|NOTATION)\s[^"'>]*(?:(?:"[^"]*"|'[^']*')[^"'>]*){0,1000}>/y
const doctypeEnd = /\]\s*>/y

/**
 * Reads what comes before the root element. fast-xml-parser cannot: it refuses external entities, and drops
 * values that refer to other entities. An external DTD is never read.
 */
export function readProlog(source: SourceText): Prolog {
  const { text } = source
  const entities = new Map<string, EntityDeclaration>()
  const start = skipMisc(text, 0)
  if (text.slice(start, start + 9).toUpperCase() !== "<!DOCTYPE") return { entities, end: start }

  const opener = matchAt(doctypeStart, text, start)
  if (!opener)
    throw source.errorAt(start, "This DOCTYPE is malformed or cut off. Write <!DOCTYPE name [ … ]>.")
  let at = start + opener[0].length
  for (let inside = opener[1] === "["; inside;) {
    at = skipMisc(text, at)
    const entity = matchAt(entityDeclaration, text, at)
    const end = matchAt(doctypeEnd, text, at)
    const match = entity ?? end ?? matchAt(otherDeclaration, text, at)
    if (!match) throw source.errorAt(at, describeFault(text, at))
    if (entities.size > textLimits.entities)
      throw source.errorAt(at, `There are more than ${formatCount(textLimits.entities)} entities, the limit.`)
    at += match[0].length
    inside = !end
    if (!entity) continue
    const [, parameter, name, external, doubleQuoted, singleQuoted, tail] = entity
    const value = doubleQuoted ?? singleQuoted
    // XML lets the first declaration of a name stand.
    if (!parameter && !entities.has(name))
      entities.set(name, { value, external: !!external, offset: at - tail.length - 1 - value.length })
  }
  return { entities, end: skipMisc(text, at) }
}

function describeFault(text: string, at: number): string {
  if (!text.includes(">", at)) return "The file ends inside its DOCTYPE. It may be cut off."
  if (text[at] === "%") return "Parameter entities are not read. Declare each entity in this DOCTYPE."
  if (text.startsWith("<!ENTITY", at))
    return 'This declaration is malformed. Write <!ENTITY name "text"> or <!ENTITY name SYSTEM "file">.'
  return 'Expected a declaration, or "]>" to end the DOCTYPE.'
}
