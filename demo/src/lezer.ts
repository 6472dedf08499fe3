import type { LanguageSupport } from "@codemirror/language"

const script = () => import("@codemirror/lang-javascript")
const cpp = async () => (await import("@codemirror/lang-cpp")).cpp()

/** CodeMirror's own packages, by the ids of our languages. Each is fetched when it is first needed. */
export const lezerLanguages = new Map<string, () => Promise<LanguageSupport>>([
  ["c", cpp],
  ["cpp", cpp],
  ["css", async () => (await import("@codemirror/lang-css")).css()],
  ["html", async () => (await import("@codemirror/lang-html")).html()],
  ["javascript", async () => (await script()).javascript({ jsx: true })],
  ["markdown", async () => (await import("@codemirror/lang-markdown")).markdown()],
  ["python", async () => (await import("@codemirror/lang-python")).python()],
  ["tsx", async () => (await script()).javascript({ jsx: true, typescript: true })],
  ["typescript", async () => (await script()).javascript({ typescript: true })],
])
