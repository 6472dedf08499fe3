import { expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const open = settings => browser.open(new URL("./pages/markdown.js", import.meta.url), settings)
const textOf = page => page.evaluate(() => window.view.state.doc.toString())

test("lists and quotes are typed with real keys", async () => {
  const page = await open()
  await page.evaluate(() => window.addEditor())
  await page.keyboard.type("1. one\nthree\n\n\n- [x] done\nto do\n\n\n> said\nand said\n\n\n- gone\n")
  await page.keyboard.press("Backspace")
  await page.keyboard.type("more")
  await page.keyboard.press("Control+Home")
  await page.keyboard.press("End")
  await page.keyboard.type("\ntwo")
  expect(await textOf(page)).toBe(
    "1. one\n2. two\n3. three\n\n- [x] done\n- [ ] to do\n\n> said\n> and said\n\n- gone\n  more",
  )
})

const doc = `# A *styled* \`heading\`

Some **strong with *emphasis*, \`code\` and [a link](https://a.b "T")
over two lines**, ~~struck~~, <kbd id="k">F1</kbd> &amp; \\* www.a.b

> A quote with **strength**
> - and an item
>   of two lines

1. A list
   \`\`\`js
   if (a) {
     b("c")
   }
   \`\`\`
2. [x] A task

| Name | *Size* |
| ---- | -----: |
| a    | **1**  |

<details open>
# no heading <!-- note -->
</details>

Underlined
----------

***

[label]: https://a.b
`

test.each([false, true])("styles nest as in CodeMirror's Markdown, with dark: %s", async dark => {
  const page = await open({ viewport: { width: 1300, height: 640 } })
  await page.evaluate(settings => [false, true].forEach(lezer => window.addEditor({ ...settings, lezer })), {
    doc,
    dark,
  })
  /** The font of the first span with a text, in our editor and in the official one. */
  const fonts = text =>
    page.evaluate(
      text =>
        [...document.querySelectorAll(".cm-content")].map(content => {
          const span = [...content.querySelectorAll("span")].find(span => span.textContent.includes(text))
          const { fontWeight, fontStyle } = getComputedStyle(span)
          return `${fontWeight} ${fontStyle}`
        }),
      text,
    )
  expect(await fonts("emphasis")).toEqual(["700 italic", "700 italic"])
  expect(await fonts("styled")).toEqual(["700 italic", "700 italic"])
  expect(await fonts("over two lines")).toEqual(["700 normal", "700 normal"])
  await expect
    .poll(() => page.locator(".cm-content").first().locator("span", { hasText: /^if$/ }).count())
    .toBe(1)
  await screenshot(page, dark ? "markdown-dark" : "markdown-light")
})
