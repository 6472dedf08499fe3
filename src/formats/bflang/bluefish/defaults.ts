import type { XmlElement } from "../../xml/element.js"
import { type Template, templateOfAttributes } from "./completions.js"
import type { Options } from "./options.js"

/** What groups hand down to the items inside them. */
export interface Defaults {
  readonly highlight?: string
  readonly regex?: boolean
  readonly ignoreCase?: boolean
  readonly attributeHighlight?: string
  readonly attributeAppend?: string
  readonly attributeBackUp?: number
  readonly noClose?: boolean
  readonly shortTag?: boolean
  /** What the attributes `autocomplete`, `autocomplete_append` and so on have said so far. */
  readonly completion?: Template
  /** The completions of an item that has no `<autocomplete>` of its own. */
  readonly templates: readonly Template[]
}

export const noDefaults: Defaults = { templates: [] }

/** The settings of a group or item: its own where it has them, and otherwise those around it. */
export function inherit(options: Options, element: XmlElement, outer: Defaults): Defaults {
  const completion = templateOfAttributes(options, element, outer.completion)
  return {
    highlight: options.text(element, "highlight") ?? outer.highlight,
    regex: options.flag(element, "is_regex") ?? outer.regex,
    ignoreCase: options.flag(element, "case_insens") ?? outer.ignoreCase,
    attributeHighlight:
      options.text(element, "attribhighlight") ??
      options.text(element, "attrib_highlight") ??
      outer.attributeHighlight,
    attributeAppend: options.text(element, "attrib_autocomplete_append") ?? outer.attributeAppend,
    attributeBackUp: options.number(element, "attrib_autocomplete_backup_cursor") || outer.attributeBackUp,
    noClose: options.flag(element, "no_close") ?? outer.noClose,
    shortTag: options.flag(element, "sgml_shorttag") ?? outer.shortTag,
    completion: completion ?? outer.completion,
    templates: completion ? [completion] : outer.templates,
  }
}
