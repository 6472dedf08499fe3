// A small language with every sort of outline entry, for the tests of the panel.

const token = /\/\/.*|\b(class|func|proto|use|system|odd) ([^\s{};]+)|\w+|[^]/y
const keywords = ["class", "func", "proto", "use", "system", "odd"]
const [OPEN, CLOSE, FIRST_ENTRY] = [0, 1, 2]

export const outlined = {
  id: "outlined",
  name: "Outlined",
  kinds: [{ name: "plain" }, { name: "comment", tag: "lineComment" }, { name: "keyword", tag: "keyword" }],
  marks: [
    { role: "open", key: "{" },
    { role: "close", key: "{" },
    { role: "entry", kind: "class", body: "next", key: "{" },
    { role: "entry", kind: "function", memberKind: "method", body: "next", key: "{" },
    ...["prototype", "include", "system-include", "oddity"].map(kind => ({
      role: "entry",
      kind,
      body: "line",
    })),
  ],
  outlineKinds: [
    { name: "oddity", label: "<b>Odd</b>", badge: { letter: "!", color: "teal", shape: "triangle" } },
  ],
  startState: 0,
  scan(scan, state) {
    const text = scan.text.slice(0, scan.end)
    while (scan.pos < scan.limit) {
      const from = (token.lastIndex = scan.pos)
      const [found, keyword, name] = token.exec(text)
      const to = from + found.length
      scan.read(to + 2)
      if (keyword) {
        scan.run(2, from + keyword.length)
        scan.mark(FIRST_ENTRY + keywords.indexOf(keyword), to - name.length, to)
      } else if (found === "{" || found === "}") {
        scan.mark(found === "{" ? OPEN : CLOSE, from, to)
      }
      scan.run(found.startsWith("//") ? 1 : 0, to)
    }
    return state
  },
}

/** The same text as a language that, like Bluefish's, has only jump identifiers. */
export const identifiersOnly = {
  ...outlined,
  id: "identifiers-only",
  marks: outlined.marks.map((mark, index) =>
    mark.role === "entry" ? { role: "identifier", jump: index < FIRST_ENTRY + 2, complete: true } : mark,
  ),
}
