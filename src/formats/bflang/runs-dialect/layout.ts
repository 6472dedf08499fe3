// Reads `<layout>`. Each child is one rule of a `Layout`, and its attributes are the fields of that.
import type { Layout } from "../../../module/layout.js"
import { type Field, layoutShape, type RuleShape } from "../../common/layout-shape.js"
import { compact, type GrammarBuilder } from "./builder.js"
import { type Item, wordsOf } from "./item.js"

export function readLayout(builder: GrammarBuilder, root: Item): void {
  const sections = root.all("layout")
  if (!sections.length) return
  for (const item of sections.flatMap(section => section.all("block")))
    for (const name of wordsOf(item.get("name"))) builder.block(item, name)
  const lists = Object.entries(layoutShape).map(([list, shape]) => {
    const items = sections.flatMap(section => section.all(shape.element))
    return [list, items.map(item => readRule(item, shape))]
  })
  const ignoreCase = sections.some(section => section.flag("case_insens")) || undefined
  builder.grammar.layout = compact({ ignoreCase, ...Object.fromEntries(lists) }) as Layout
}

function readRule(item: Item, { fields, required = [] }: RuleShape): object {
  for (const name of required) item.need(name)
  return compact(
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, read(item, name, field)])),
  )
}

function read(item: Item, attribute: string, field: Field): unknown {
  if (field === "text") return item.get(attribute)
  if (field === "switch") return item.flag(attribute)
  if (field !== "list") return item.oneOf(attribute, field)
  // Spaces part the phrases, so a tilde stands for one between two words: `else~if`.
  return wordsOf(item.get(attribute)).map(phrase => phrase.replace(/(?<=\w)~(?=\w)/g, " "))
}
