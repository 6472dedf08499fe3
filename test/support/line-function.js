/** A line function in Bespin's style: `{` to `}` is a comment, and `[` to `]` the language "inner". */
export function tagLine(context, state, line, start, end) {
  const attrs = []
  for (const { 0: text, index } of line.slice(start, end ?? undefined).matchAll(/[{}[\]]|\d+|[^{}[\]\d]+/g)) {
    const before = state
    if (text === "{") state = "comment"
    const tag = state === "comment" ? "comment" : /\d/.test(text) ? "number" : "plain"
    const verb = state === "comment" ? undefined : { "[": "start", "]": "stop" }[text.length === 1 && text]
    const from = start + index
    attrs.push({
      start: from,
      end: from + text.length,
      state: before,
      tag,
      actions: verb ? [[verb, "inner"]] : [],
    })
    if (text === "}") state = "start"
  }
  if (end === null) attrs.push({ start: line.length, end: null, state, tag: "plain", actions: [] })
  return { attrs, next: { context, state } }
}
