// What `OpenMark.tag` and `LanguageContext.closesTags` promise: elements that are written `<name …>` and `</name>`.

export const END_TAG_START = "</"
export const TAG_END = ">"

/** The unfinished end tag that a text ends in: `</di`. */
export function endTagBegun(text: string): string | undefined {
  return /<\/[\w:-]*$/.exec(text)?.[0]
}
