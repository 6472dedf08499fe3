// The elements and attributes of the runs dialect. Any other gets a warning, so a new attribute is listed here first.
import { layoutShape } from "../../common/layout-shape.js"

const classes = "class notclass"
/** What a group or a context passes on to the rules inside it. */
const defaults = "highlight case_insens sets after not_after"
/** What only a group passes on. */
const nameDefaults = "defines refers within ends_scope"
export const defaultable = /* @__PURE__ */ `${defaults} ${nameDefaults}`.split(" ")
/** What can be done with a match, or with a part of one. `match-effects.ts` reads these. */
const matchEffects =
  "highlight capture matches starts_block ends_block stretch_block level_block level foldable outline " +
  "block_style block_marker block_boxes outline_inside outline_as_body outline_prose outline_within " +
  "outline_body outline_bodiless outline_member outline_defines outline_end identifier identifier_jump " +
  "defines refers within sigil starts_scope ends_scope closes_scope"
const rule = `id ${classes} ${defaults} ${matchEffects} pair context ends_context next_line continues_line counts_down stands_for peek each_line`
const content = "context group element words tag autocomplete snippet offer define binding scope namespace"

/** The children of `<layout>`: `<block>` for a `Layout`'s `blocks`, and so on. */
const layoutRules = /* @__PURE__ */ Object.values(layoutShape).map(
  ({ element, fields }): [string, [string, string]] => [
    element,
    [`${Object.keys(fields).join(" ")} ${classes}`, ""],
  ],
)

/** For each element of the runs dialect, its attributes and its children. */
export const vocabulary: ReadonlyMap<string, readonly [attributes: string, children: string]> =
  /* @__PURE__ */ new Map([
    ["bflang", ["name id aliases dialect version", "header properties layout definition"]],
    ["header", ["", "mime files option highlight"]],
    ["mime", ["type", ""]],
    ["files", ["suffixes header_suffixes names first_line", ""]],
    ["option", ["name default description aliases label", ""]],
    ["highlight", ["name style label color spellcheck completable", ""]],
    [
      "properties",
      ["", "comment smartindent smartoutdent smartselection closebrackets default_spellcheck characters"],
    ],
    ["comment", ["id type start end", ""]],
    ["smartindent", ["characters words", ""]],
    ["smartoutdent", ["characters words", ""]],
    ["smartselection", ["characters", ""]],
    ["closebrackets", ["characters words", ""]],
    ["characters", ["", ""]],
    ["default_spellcheck", ["enabled", ""]],
    ["layout", ["case_insens", layoutRules.map(([name]) => name).join(" ")]],
    ...layoutRules,
    ["definition", ["", "binding scope namespace context group define"]],
    ["define", [`name pattern ${classes}`, ""]],
    [
      "context",
      [
        `id idref ${classes} ${defaults} ends ends_block line_prefix lazy_until embed word_chars closes_tags commentid_line commentid_block default_spellcheck autocomplete_case_insens`,
        content,
      ],
    ],
    ["group", [`id idref ${classes} ${defaults} ${nameDefaults}`, content]],
    ["element", [`idref pattern text ${rule}`, "part context autocomplete reference"]],
    ["part", [`pattern text ${matchEffects}`, ""]],
    ["words", [`${rule} complete`, "context reference"]],
    [
      "tag",
      [
        `id idref ${classes} ${defaults} name pattern attribhighlight attributes attributes_idref no_close sgml_shorttag block_name context`,
        "attribute known context reference",
      ],
    ],
    ["known", ["name attributes", "attribute reference"]],
    ["attribute", ["name pattern values no_value context highlight", "reference"]],
    [
      "autocomplete",
      [
        `${classes} string append insert backup_cursor reopen type for in_block within after not_after`,
        "reference",
      ],
    ],
    ["snippet", [`${classes} label detail type for in_block within after not_after`, ""]],
    ["offer", [`${classes} names words opens for after not_after`, ""]],
    ["binding", [`${classes} name type namespace visible again reaches`, ""]],
    ["scope", [`${classes} name block body within holds declares delays hoists hides members`, ""]],
    ["namespace", [`${classes} name family global offers_uses fallback sigils case_insens`, ""]],
    ["reference", ["", ""]],
  ])
