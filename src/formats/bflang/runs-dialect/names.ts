// Reads what docs/names.md describes: `<binding>`, `<scope>` and `<namespace>`, and the attributes that refer to them.
import {
  type Binding,
  DOCUMENT_SCOPE,
  type NameMark,
  type NameRules,
  type Namespace,
  PLAIN_NAMESPACE,
  type ScopeMark,
  type ScopeType,
} from "../../../module/names.js"
import { quote } from "../../io/source.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { type Item, wordsOf } from "./item.js"

type Declaration = "binding" | "scope" | "namespace"

/** The names that an attribute lists, with a warning for each that no such element declares. */
export function declaredNames(
  builder: GrammarBuilder,
  item: Item,
  attribute: string,
  what: Declaration | readonly Declaration[],
  others: readonly string[] = [],
): string[] {
  const elements = [what].flat()
  const builtIn = { binding: undefined, scope: DOCUMENT_SCOPE, namespace: PLAIN_NAMESPACE }
  const names = wordsOf(item.inherited(attribute))
  for (const name of names) {
    const isKnown = elements.some(
      element => name === builtIn[element] || builder.declared.has(`${element} ${name}`),
    )
    if (!isKnown && !others.includes(name))
      item.warn(`No <${elements.join("> or <")}> has the name ${quote(name)}.`)
  }
  return names
}

/** The same for an attribute that names just one. */
function declaredName(...args: Parameters<typeof declaredNames>): string | undefined {
  const [, item, attribute] = args
  const names = declaredNames(...args)
  return names.length > 1 ? item.fail(`"${attribute}" takes one name.`) : names[0]
}

/** Reads the declarations among all the items of a file. A file without any gets no rules. */
export function readNameRules(builder: GrammarBuilder, items: readonly Item[]): NameRules | undefined {
  const declarations = items.filter(item => /^(binding|scope|namespace)$/.test(item.name))
  for (const item of declarations) {
    const key = `${item.name} ${item.need("name")}`
    const earlier = builder.declared.get(key)?.element
    if (!earlier) builder.declared.set(key, item)
    else if (earlier !== item.element)
      item.fail(`Another <${item.name}> has this name, at ${earlier.file}:${earlier.line}.`)
  }
  if (!declarations.length) return undefined
  const all = (name: Declaration): Item[] => [...builder.declared.values()].filter(item => item.name === name)
  return compact({
    bindings: all("binding").map(item => readBinding(builder, item)),
    scopes: all("scope").map(item => readScope(builder, item)),
    namespaces: all("namespace").map(item => readNamespace(builder, item)),
    onRequest: true,
  })
}

function readBinding(builder: GrammarBuilder, item: Item): Binding {
  return compact({
    name: item.need("name"),
    type: item.get("type"),
    namespace: declaredName(builder, item, "namespace", "namespace"),
    visible: item.oneOf("visible", ["throughout", "after"]),
    again: item.oneOf("again", ["redefines", "assigns", "reuses", "shadows"]),
    reaches: item.oneOf("reaches", ["outer", "document"]),
  })
}

function readScope(builder: GrammarBuilder, item: Item): ScopeType {
  if (item.get("block") && (item.get("body") || item.get("within")))
    item.fail('A <scope> with "block" is that block, so it can have no "body" and no "within".')
  return compact({
    name: item.need("name"),
    block: builder.block(item, item.get("block")),
    body: builder.block(item, item.get("body")),
    within: declaredNames(builder, item, "within", "scope"),
    holds: declaredNames(builder, item, "holds", "binding"),
    declares: declaredName(builder, item, "declares", "binding", ["none"]),
    delays: item.flag("delays"),
    hoists: item.flag("hoists"),
    hides: declaredNames(builder, item, "hides", ["binding", "scope"]),
    members: declaredName(builder, item, "members", "namespace"),
  })
}

function readNamespace(builder: GrammarBuilder, item: Item): Namespace {
  return compact({
    name: item.need("name"),
    global: item.flag("global"),
    offersUses: item.flag("offers_uses"),
    fallback: declaredName(builder, item, "fallback", "namespace"),
    family: item.get("family"),
    sigils: wordsOf(item.get("sigils")),
    ignoreCase: item.flag("case_insens"),
  })
}

/** The mark of a match that ends scopes. */
export function scopeEndsOf(builder: GrammarBuilder, item: Item): ScopeMark[] {
  const ends = declaredNames(builder, item, "ends_scope", "scope", ["*"])
  const closes = declaredNames(builder, item, "closes_scope", "scope")
  return ends.length || closes.length ? [compact({ role: "scope", ends, closes })] : []
}

/** The marks of a match that is a name, or starts scopes. The name comes first, and so lies outside those. */
export function nameMarksOf(builder: GrammarBuilder, item: Item): (NameMark | ScopeMark)[] {
  const marks: (NameMark | ScopeMark)[] = []
  const defines = declaredName(builder, item, "defines", "binding", ["*"])
  const refers = declaredName(builder, item, "refers", "namespace", ["none"])
  const sigil = item.get("sigil")
  if (defines || refers || sigil !== undefined) {
    const within = declaredNames(builder, item, "within", "scope")
    const type = defines && (item.get("identifier") ?? item.get("outline"))
    marks.push(compact({ role: "name", defines, within, refers, sigil, type }))
  } else if (item.get("within")) item.warn('"within" has no effect without "defines".')

  const starts = declaredNames(builder, item, "starts_scope", "scope")
  if (starts.length) marks.push({ role: "scope", starts })
  if (marks.length && !builder.grammar.names)
    item.warn("This has no effect, since the language declares no <binding>, <scope> or <namespace>.")
  return marks
}
