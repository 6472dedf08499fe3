// Types markup and style sheets with real keys, with completion on.
import { expect, test } from "vitest"
import { useBrowser } from "./harness.js"

const browser = useBrowser()

/** In `keys`, `…` lets completion open, `⏎` is Enter after such a pause, and `↓` goes to the end of the next line. */
async function typed(language, keys) {
  const page = await browser.open(new URL("./pages/web-languages.js", import.meta.url))
  await page.evaluate(name => window.mount(name), language)
  for (const piece of keys.split(/([…⏎↓])/)) {
    if (piece === "…" || piece === "⏎") {
      await page.waitForFunction(() => !window.isCompleting())
      if (piece === "⏎") await page.keyboard.press("Enter")
    } else if (piece === "↓") {
      await page.keyboard.press("Escape")
      await page.keyboard.press("ArrowDown")
      await page.keyboard.press("End")
    } else await page.keyboard.type(piece)
  }
  return page.evaluate(() => window.view.state.doc.toString())
}

test("HTML: code in attributes closes its quotes once, and Enter in prose completes nothing", async () => {
  expect(await typed("html", `<p style="disp⏎none" onclick="go('a')">⏎on the table⏎again`)).toBe(
    `<p style="display: none" onclick="go('a')">\n  on the table\n  again\n</p>`,
  )
})

test("Vue: a template", async () => {
  expect(await typed("vue", `<template>⏎<Input :a="{ b: 1 }" @click="c++">⏎{{ d }}↓⏎<Icon />`)).toBe(
    `<template>\n  <Input :a="{ b: 1 }" @click="c++">\n    {{ d }}\n  </Input>\n  <Icon />\n</template>`,
  )
})

test("SCSS: a mixin and its use", async () => {
  expect(await typed("scss", "@mixin card($size) {⏎top: $s⏎;↓⏎.a-#{$b} {⏎@include ca⏎(1px);")).toBe(
    "@mixin card($size) {\n  top: $size;\n}\n.a-#{$b} {\n  @include card(1px);\n}",
  )
})

test("LaTeX: an environment and a label are completed, and a line break is not", async () => {
  expect(await typed("latex", "\\label{sec:one}\\begin{cen⏎}⏎see \\ref{se⏎} \\\\⏎\\end{…cen⏎}")).toBe(
    "\\label{sec:one}\\begin{center}\n  see \\ref{sec:one} \\\\\n\\end{center}",
  )
})
