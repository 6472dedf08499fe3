import { type FunctionEntry, recolorModule, type TextCursor } from "codemirror-syntax-runs/code"

/** Headings that are underlined with `=` or `-`. It colours on demand, and has a function scanner. */
export default recolorModule({
  id: "setext",
  name: "Setext",
  spellable: { allow: ["*"] },

  recolorRange(_from, to, { text, paint }) {
    while (text.pos < to || atUnderline(text)) {
      const from = text.pos
      const level = readLine(text)?.level
      paint(from, text.pos, level ? `heading${level}` : "content")
    }
    return text.pos
  },

  // An underline makes a heading of the line above it, so colouring starts there if that could be a title.
  recolorFromHere(pos, _lastSafe, text) {
    const line = text.lineStart(pos)
    text.pos = text.lineStart(line - 1)
    return atUnderline(text) ? line : text.pos
  },

  *scanFunctions({ text, add, block }) {
    const open: { entry: FunctionEntry; level: number; underlineEnd: number }[] = []
    // A section ends only where the next one begins, so its entry is amended then.
    const close = (level: number, to: number) => {
      while (open.length && open.at(-1)!.level >= level) {
        const { entry, underlineEnd } = open.pop()!
        entry.to = Math.max(to, underlineEnd)
        block({ from: entry.from, to: underlineEnd }, { from: entry.to, to: entry.to }, "section")
      }
    }
    let textEnd = 0
    for (; !text.atEnd; yield) {
      const from = text.pos
      const isBlank = text.peek() === "\n"
      const heading = readLine(text)
      const end = text.atLineStart ? text.pos - 1 : text.pos
      if (heading) {
        const { name, level } = heading
        close(level, textEnd)
        const entry = add({
          name,
          kind: "heading",
          from,
          to: end,
          selection: { from, to: from + name.length },
        })
        open.push({ entry, level, underlineEnd: end })
      }
      if (!isBlank) textEnd = end
    }
    close(1, textEnd)
  },
})

function atUnderline(text: TextCursor): boolean {
  return text.match(/(?=(={3,}|-{3,})$)/) !== null
}

/** Moves past a line, or past a title and its underline. */
function readLine(text: TextCursor): { name: string; level: number } | undefined {
  const isTitle = !atUnderline(text)
  const name = text.restOfLine()
  text.next()
  if (!isTitle || !name.trim() || !atUnderline(text)) return undefined
  const level = text.restOfLine().startsWith("=") ? 1 : 2
  text.next()
  return { name, level }
}
