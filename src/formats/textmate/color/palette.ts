import { plainKind, type RunKind } from "../../../module/kinds.js"
import { KindTable } from "../../common/kind-table.js"
import type { ScopeStack } from "../scan/scope-stack.js"
import { tagOfScope } from "./tags.js"
import type { TextStyle, Theme } from "./theme.js"

/** How the text of a scope stack is coloured. */
export interface Coloring {
  /** The index of its kind. */
  readonly kind: number
  /** Its kind if it starts with a letter: `and` and `&&` have one scope, but not one tag. */
  readonly wordKind: number
  readonly tag: string
  /** It lies in a comment, a string or markup, whose delimiters look like their content. */
  readonly delimited: boolean
  readonly style: TextStyle
}

/** The engine allows 65,000 kinds for a language and all around it. Only a theme that is made to can reach this. */
const MAX_KINDS = 20_000
const unstyled: TextStyle = { color: undefined, fontStyle: undefined }
/** The tags of names and keywords, whose words completion offers. */
const wordTags = /^(name|namespace|atom|bool|null|self|keyword|modifier)$|(Name|Keyword)\b/

/**
 * Makes the kinds of a grammar: one for each tag, such as `controlKeyword`, and with a theme one for each tag and
 * style, such as `controlKeyword #c586c0 bold`. Scope stacks are too many to have one each.
 */
export class Palette {
  private readonly table: KindTable
  private readonly defaults: TextStyle

  /** `isCode` tells a programming language from prose, whose plain words completion does not offer. */
  constructor(
    private readonly theme: Theme | undefined,
    isCode: boolean,
  ) {
    this.defaults = theme?.defaults ?? unstyled
    this.table = new KindTable({ list: [styled({ ...plainKind, completable: isCode }, this.defaults)] })
  }

  get kinds(): readonly RunKind[] {
    return this.table.list
  }

  coloringOf(scope: string, outer: ScopeStack | undefined, around: Coloring | undefined): Coloring {
    const isDelimiter = around?.delimited && scope.startsWith("punctuation.definition")
    const own = isDelimiter ? undefined : tagOfScope(scope)
    const tag = own ?? around?.tag ?? ""
    const delimited =
      own !== "" && (!!around?.delimited || (own !== undefined && /^(comment|string|markup)\b/.test(scope)))
    const style = this.theme?.styleOf(scope, outer, around?.style ?? this.defaults) ?? unstyled
    const kind = this.kindOf(tag, style)
    return {
      kind,
      wordKind: tag === "operator" ? this.kindOf("operatorKeyword", style) : kind,
      tag,
      delimited,
      style,
    }
  }

  private kindOf(tag: string, style: TextStyle): number {
    const { table, defaults } = this
    const isDefault = style.color === defaults.color && style.fontStyle === defaults.fontStyle
    const name = [tag || plainKind.name, ...(isDefault ? [] : [style.color, style.fontStyle])]
      .join(" ")
      .trim()
    const known = table.find(name)
    if (known !== undefined || table.list.length >= MAX_KINDS) return known ?? 0
    const completable = tag ? wordTags.test(tag) : table.list[0].completable
    return table.add(styled({ name, ...(tag && { tag }), completable }, style))
  }
}

function styled(kind: RunKind, { color, fontStyle }: TextStyle): RunKind {
  return { ...kind, ...(color && { color }), ...(fontStyle && { fontStyle }) }
}
