// Types programs with real keys, and no key that indents. Each text is as its language's formatter writes it.
import { expect, test } from "vitest"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()

/** In `keys`, `↓` moves to the end of the next line, past a closer that the editor has written, and `→` to that of this one. */
async function typeIn(language, unit, keys) {
  const page = await browser.open(new URL("./pages/typing.js", import.meta.url))
  await page.evaluate(setup => window.mount(setup), { language, unit })
  for (const piece of keys.split(/([↓→])/)) {
    if (piece === "↓") await page.keyboard.press("ArrowDown")
    if (piece === "↓" || piece === "→") await page.keyboard.press("End")
    else await page.keyboard.type(piece)
  }
  return { page, text: () => page.evaluate(() => window.view.state.doc.toString()) }
}

test("a function in JavaScript", async () => {
  const { text } = await typeIn(
    "javascript",
    "  ",
    `/**
Adds up the prices.
/
function total(items, mode) {
switch (mode) {
case "none":
return 0;
default:
break;↓
return items
.filter((item) => item.isAvailable && item.price > 0)
.reduce((sum, item) => {
return sum + item.price;↓;`,
  )
  expect(await text()).toBe(`/**
 * Adds up the prices.
 */
function total(items, mode) {
  switch (mode) {
    case "none":
      return 0;
    default:
      break;
  }
  return items
    .filter((item) => item.isAvailable && item.price > 0)
    .reduce((sum, item) => {
      return sum + item.price;
    });
}`)
})

test("a function in Python", async () => {
  const { text } = await typeIn(
    "python",
    "    ",
    `def load(path):
try:
if path:
data = read(
path,↓
else:
data = None
except OSError:
return None
return data`,
  )
  expect(await text()).toBe(`def load(path):
    try:
        if path:
            data = read(
                path,
            )
        else:
            data = None
    except OSError:
        return None
    return data`)
})

test("a function in Go", async () => {
  const { text } = await typeIn(
    "go",
    "\t",
    `func sign(n int) string {
switch {
case n < 0:
return "minus " +
name(-n)
default:
if n == 0 {
return "zero"↓↓
return name(n)`,
  )
  expect(await text()).toBe(`func sign(n int) string {
\tswitch {
\tcase n < 0:
\t\treturn "minus " +
\t\t\tname(-n)
\tdefault:
\t\tif n == 0 {
\t\t\treturn "zero"
\t\t}
\t}
\treturn name(n)
}`)
})

test("a page of HTML", async () => {
  const { page, text } = await typeIn(
    "html",
    "  ",
    `<!doctype html>
<html>
<head>
<meta charset="utf-8" />
<title>List→
<style>
li {
color: red;↓↓↓
<body>
<ul>
<li>One→
<li>Two↓
<script>
start();`,
  )
  await screenshot(page, "typing-html")
  expect(await text()).toBe(`<!doctype html>
<html>
  <head>
    <meta charset="utf-8" />
    <title>List</title>
    <style>
      li {
        color: red;
      }
    </style>
  </head>
  <body>
    <ul>
      <li>One</li>
      <li>Two</li>
    </ul>
    <script>
      start();
    </script>
  </body>
</html>`)
})

test("undo takes back an end tag before the text that was typed", async () => {
  const { page, text } = await typeIn("html", "  ", "<b>")
  expect(await text()).toBe("<b></b>")
  await page.keyboard.press("ControlOrMeta+z")
  expect(await text()).toBe("<b>")
})
