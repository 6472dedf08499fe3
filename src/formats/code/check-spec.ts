// A spec is often plain JavaScript, and much of it is first used long after the module was made, by a panel or a
// command. So its shape is checked at once, where the error points at its author.
import { layoutFault } from "../common/layout-shape.js"

/** Throws unless a value has the right shape. `path` names the value, as in `outlineKinds[0].name`. */
type Check = (value: unknown, path: string) => void

function fail(path: string, expected: string, value: unknown): never {
  const found = Array.isArray(value) ? "an array" : value === null ? "null" : `of type ${typeof value}`
  throw new TypeError(`\`${path}\` must be ${expected}, but is ${value === undefined ? "missing" : found}`)
}

function ofType(type: "string" | "number" | "boolean" | "function"): Check {
  return (value, path) => {
    if (typeof value !== type) fail(path, `a ${type}`, value)
  }
}

function arrayOf(item: Check): Check {
  return (value, path) => {
    if (!Array.isArray(value)) fail(path, "an array", value)
    value.forEach((member, index) => item(member, `${path}[${index}]`))
  }
}

function membersOf(value: unknown, path: string): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) fail(path, "an object", value)
  return value as Record<string, unknown>
}

/** An object with any keys, whose values are all alike. */
function recordOf(item: Check): Check {
  return (value, path) => {
    for (const [key, member] of Object.entries(membersOf(value, path))) item(member, `${path}.${key}`)
  }
}

/** An object with these members, of which only the `required` ones must be there. Other members are its own affair. */
function objectWith(checks: Record<string, Check>, required: readonly string[] = []): Check {
  return (value, path) => {
    const members = membersOf(value, path)
    for (const [key, check] of Object.entries(checks)) {
      const isGiven = members[key] !== undefined && members[key] !== null
      if (isGiven || required.includes(key)) check(members[key], path ? `${path}.${key}` : key)
    }
  }
}

/** A value of one type, or else whatever `other` takes. */
function typeOr(type: "string" | "function", other: Check): Check {
  return (value, path) => {
    if (typeof value !== type) other(value, path)
  }
}

function regExp(value: unknown, path: string): void {
  if (Object.prototype.toString.call(value) !== "[object RegExp]") fail(path, "a regular expression", value)
}

function layout(value: unknown): void {
  const fault = layoutFault(value)
  if (fault) throw new TypeError(fault)
}

/** The keys of all three styles of module. */
function specShape(): Check {
  const string = ofType("string")
  const number = ofType("number")
  const boolean = ofType("boolean")
  const hook = ofType("function")
  const strings = arrayOf(string)
  const kind = objectWith({ name: string, tag: string, label: string, order: number, color: string }, [
    "name",
  ])
  const badge = objectWith({ letter: string, color: string, shape: string })
  const kindLists = typeOr("function", objectWith({ allow: strings, deny: strings }))
  return objectWith({
    name: string,
    aliases: strings,
    files: objectWith({
      suffixes: strings,
      headerSuffixes: strings,
      names: strings,
      mimeTypes: strings,
      guess: hook,
    }),
    kinds: arrayOf(typeOr("string", kind)),
    outlineKinds: arrayOf(objectWith({ name: string, label: string, badge }, ["name"])),
    languages: hook,
    keywords: recordOf(typeOr("string", strings)),
    keywordPatterns: recordOf(regExp),
    lookUpWord: hook,
    wordChars: typeOr("function", string),
    ignoreCase: boolean,
    spellable: kindLists,
    completable: kindLists,
    comments: objectWith({
      line: string,
      block: objectWith({ open: string, close: string }, ["open", "close"]),
    }),
    layout,
    indentAfter: strings,
    outdentBefore: strings,
    closeBrackets: strings,
    scanFunctions: hook,
    documentData: objectWith({ create: hook, update: hook, recompute: hook, dispose: hook }, ["create"]),
    setUp: hook,
    dispose: hook,
    referenceUrl: hook,
    escape: hook,
    droppedPaths: string,
    adjustRange: hook,
    adjustEnd: hook,
    recolorFromHere: hook,
    lookBack: number,
  })
}

/** Throws a `TypeError` that names the first key of a spec whose value has the wrong shape. */
export function checkSpec<Spec extends { readonly id: string }>(
  spec: Spec,
  required: keyof Spec & string,
): void {
  if (typeof spec?.id !== "string" || typeof spec[required] !== "function")
    throw new TypeError(`A module of this style needs an \`id\` and a function \`${required}\``)
  try {
    specShape()(spec, "")
  } catch (error) {
    throw new TypeError(`In the module ${JSON.stringify(spec.id)}, ${(error as Error).message}`, {
      cause: error,
    })
  }
}
