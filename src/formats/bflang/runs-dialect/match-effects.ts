import { canBeEmpty, RegexChecker } from "../../../match/dfa/check.js"
import { explain, PatternError } from "../../../match/dfa/faults.js"
import { regexReader } from "../../../match/dfa/parse.js"
import type { Regex, RegexReader } from "../../../match/dfa/regex.js"
import type { EntryMark, MarkType } from "../../../module/marks.js"
import type { MatchEffect, Rule } from "../grammar.js"
import { compact, type GrammarBuilder } from "./builder.js"
import type { Item } from "./item.js"
import { partsOf } from "./table.js"

export const escapePattern = (text: string): string => text.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&")

/** Reads what is done with a match or with a part of one. */
export function readMatchEffect(
  builder: GrammarBuilder,
  item: Item,
  pattern: string,
  isTag: boolean,
): MatchEffect {
  return compact({
    pattern,
    kind: builder.kind(item, item.inherited("highlight")),
    marks: marksOf(builder, item, isTag).map(type => builder.mark(item, type)),
    level: item.count("level", 0xffff),
    capture: item.oneOf("capture", ["delimiter", "name"]),
    matches: item.oneOf("matches", ["same", "mirror", "extends", "longer", "not_longer", "shorter"]),
  })
}

/** In the order that lets one piece close a block, open another, and be the entry for that. */
function marksOf(builder: GrammarBuilder, item: Item, isTag: boolean): MarkType[] {
  const [opens, closes, level] = ["starts_block", "ends_block", "level_block"].map(name => item.get(name))
  const stretches = builder.block(item, item.get("stretch_block"))
  const foldable = item.flag("foldable")
  const entry = entryOf(builder, item)
  const identifier = item.get("identifier")
  const marks: (MarkType | false | "" | undefined)[] = [
    closes && { role: "close", key: closes === "*" ? undefined : builder.block(item, closes) },
    stretches && { role: "stretch", key: stretches },
    item.flag("outline_end") && { role: "end" },
    level && { role: "level", key: level, name: level, foldable },
    entry?.body === "next" && entry,
    opens && { role: "open", key: opens, name: opens, foldable, tag: isTag || undefined },
    entry?.body !== "next" && entry,
    identifier && {
      role: "identifier",
      jump: item.flag("identifier_jump") ?? true,
      complete: true,
      type: identifier,
    },
  ]
  return marks.filter(mark => !!mark)
}

function entryOf(builder: GrammarBuilder, item: Item): EntryMark | undefined {
  const kind = item.get("outline")
  if (!kind) return undefined
  const body = item.get("outline_body") || "line"
  const bodiless = item.get("outline_bodiless")
  return {
    role: "entry",
    kind,
    ...(body === "line" || body === "current" ? { body } : { body: "next", key: builder.block(item, body) }),
    bodilessKind: bodiless === "none" ? null : bodiless,
    memberKind: item.get("outline_member"),
    defines: item.flag("outline_defines"),
  }
}

/** Reads every pattern once as the file loads, so that a fault is reported with its place. */
export class PatternChecker {
  private readonly reader: RegexReader<string>
  private readonly checker = new RegexChecker()

  constructor(defines: ReadonlyMap<string, string>) {
    this.reader = regexReader(defines)
  }

  /** Fails at `item` for a faulty pattern. Tells whether the rule can match no text. */
  check(item: Item, rule: Rule): boolean {
    if (rule.syntax) return !rule.pattern
    return this.reporting(item, () => {
      const regex: Regex = { type: "sequence", items: partsOf(rule, this.reader) }
      this.checker.check(regex)
      return canBeEmpty(regex)
    })
  }

  checkSyntax(item: Item, pattern: string): void {
    this.reporting(item, () => this.reader.read(pattern))
  }

  private reporting<T>(item: Item, work: () => T): T {
    try {
      return work()
    } catch (error) {
      if (error instanceof PatternError) item.fail(`In this pattern: ${explain(error)}`)
      throw error
    }
  }
}
