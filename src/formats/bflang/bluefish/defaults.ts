import type { XmlElement } from "../../xml/element.js"
import type { Template } from "./completions.js"
import type { Options } from "./options.js"

/** What groups hand down to the items inside them. */
export interface Defaults {
  readonly highlight?: string
  readonly regex?: boolean
  readonly ignoreCase?: boolean
  readonly attributeHighlight?: string
  readonly attributeAppend?: string
  readonly attributeBackUp?: number
  readonly templates: readonly Template[]
}

export const noDefaults: Defaults = { templates: [] }

/** The settings of a group or item: its own where it has them, and otherwise those around it. */
export function inherit(options: Options, element: XmlElement, outer: Defaults): Defaults {
  return {
    highlight: options.text(element, "highlight") ?? outer.highlight,
    regex: options.flag(element, "is_regex") ?? outer.regex,
    ignoreCase: options.flag(element, "case_insens") ?? outer.ignoreCase,
    attributeHighlight: options.text(element, "attribhighlight") ?? outer.attributeHighlight,
    attributeAppend: options.text(element, "attrib_autocomplete_append") ?? outer.attributeAppend,
    attributeBackUp: options.number(element, "attrib_autocomplete_backup_cursor") || outer.attributeBackUp,
    templates: outer.templates,
  }
}
