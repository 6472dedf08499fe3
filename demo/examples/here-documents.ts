import { runModule, type RunModuleSpec, type TextCursor } from "codemirror-syntax-runs/code"

/** A shell with here-documents. A statement is a line, the bodies of its tags, and a `line-end` run. */
export const spec = {
  id: "here-documents",
  name: "Here-documents",
  kinds: [{ name: "heredoc-tag", label: "Here-document tags", tag: "labelName" }],
  keywords: { keyword: "case do done elif else esac fi for if in then while" },
  comments: { line: "#" },

  calculateRuns(text, runs) {
    const tags: string[] = []
    while (!text.atEnd) {
      // While a body is due, a run that looks as it did before says nothing about the text after it.
      const dontMerge = tags.length > 0
      if (!runs.add(token(text, tags), { dontMerge })) return
    }
  },

  // A tag decides where its body ends, so a statement that has one is scanned again whole.
  adjustRange({ first, last }, runs) {
    let end = last
    while (first > 0 && runs.at(first - 1)!.kind !== "line-end") first--
    while (end < runs.length - 1 && runs.at(end)!.kind !== "line-end") end++
    for (let i = first; i <= end; i++) if (runs.at(i)!.kind === "heredoc-tag") return { first, last: end }
    return { first, last }
  },
} satisfies RunModuleSpec

export default runModule(spec)

function token(text: TextCursor, tags: string[]): string {
  if (text.eat("\n")) {
    const tag = tags.shift()
    if (tag === undefined) return "line-end"
    while (text.restOfLine() !== tag && !text.atEnd) text.next()
    return "heredoc-string"
  }
  const opener = text.match(/<<(\w+)/)
  if (opener) tags.push(opener[1])
  if (opener) return "heredoc-tag"
  if (text.match(/#.*/s)) return "line-comment"
  if (text.match(/"(\\.|[^"])*"?/)) return "double-string"
  text.match(/(?:[^"#<]+|<(?!<\w))+/)
  return "code"
}
