import { runModule, type RunModuleSpec, type TextCursor } from "codemirror-syntax-runs/code"

/** TeX, where the prose between two commands is one run, however long it is. */
export const spec = {
  id: "tex",
  name: "TeX",
  files: { suffixes: [".tex"], guess: start => (start.includes("\\documentclass") ? 1 : 0) },
  kinds: [
    { name: "prose", label: "Prose" },
    { name: "command", label: "Commands", tag: "keyword" },
    { name: "math", label: "Mathematics", color: "#2a8a6f" },
  ],
  comments: { line: "%" },
  spellable: { allow: ["*"], deny: ["command", "math"] },
  completable: { allow: ["prose", "command"] },

  calculateRuns(text, runs) {
    while (!text.atEnd) if (!runs.add(token(text))) return
  },

  // If the run that was typed in is still the same run, nothing after the caret looks different.
  adjustEnd({ end, edit, edited, runs: [run] }) {
    const isSame = run.kind === edited?.kind && run.from === edited.from && run.to === edited.to
    return isSame && run.to === end ? edit.to : end
  },
} satisfies RunModuleSpec

export default runModule(spec)

function token(text: TextCursor): string {
  if (text.match(/%.*/)) return "line-comment"
  if (text.match(/\\([a-z]+|.)?/i)) return "command"
  if (text.match(/[{}]/)) return "brace"
  if (text.eat("$")) {
    text.skipTo("$")
    text.next()
    return "math"
  }
  text.skipTo(/[%\\{}$]/)
  return "prose"
}
