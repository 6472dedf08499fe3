import { describe, expect, test } from "vitest"
import { printHelp } from "../editor/languages.js"
import { screenshot, useBrowser } from "./harness.js"

const browser = useBrowser()
const modifier = process.platform === "darwin" ? "Meta" : "Control"

async function open(setup) {
  const page = await browser.open(new URL("./pages/features.js", import.meta.url), { csp: setup.csp })
  await page.evaluate(setup => window.mount(setup), setup)
  const poll = read => expect.poll(read, { timeout: 15_000 })
  return {
    page,
    keys: page.keyboard,
    inPage: read => poll(() => page.evaluate(read)),
    text: () => poll(() => page.evaluate(() => window.shown())),
    texts: selector => poll(() => page.locator(selector).allTextContents()),
    hover: async text => page.mouse.move(...(await page.evaluate(text => window.pointAt(text), text))),
    async accept(label) {
      await poll(() => page.evaluate(() => window.completing())).toBe("active")
      await this.texts("[aria-selected] .cm-completionLabel").toEqual([label])
      await page.keyboard.press("Enter")
    },
  }
}

describe.each([
  ["in a page", {}],
  ["in a shadow root, under a content security policy", { shadow: true, csp: true }],
])("%s", (_, place) => {
  test("blocks fold by the gutter and by keys", async () => {
    const { page, keys, texts } = await open({ ...place, text: "|a {\n  b\n}\nbegin\n  c\nend" })
    await page.locator('[title="Fold line"]:visible').last().click()
    await texts(".cm-line").toEqual(["a {", "  b", "}", "begin…end"])
    await page.evaluate(() => window.view.focus())
    await keys.press(modifier === "Meta" ? "Meta+Alt+BracketLeft" : "Control+Shift+BracketLeft")
    await texts(".cm-line").toEqual(["a {…}", "begin…end"])
    await keys.press("Control+Alt+BracketRight")
    await texts(".cm-line").toHaveLength(6)
  })

  test("the ends of a block light up, and a key jumps between them", async () => {
    const { keys, text, texts } = await open({ ...place, language: "markup", text: "|a <div x>\n</div>" })
    await texts(".cm-matchingBlock").toEqual([])
    for (let i = 0; i < 3; i++) await keys.press("ArrowRight")
    await texts(".cm-matchingBlock").toEqual(["<div", "</div>"])
    await keys.press(`${modifier}+Shift+Backslash`)
    await text().toBe("a <div x>\n</div>|")
  })

  test("a tag, its attribute, its value and its end tag are completed", async () => {
    const editor = await open({ ...place, language: "markup", text: "|", config: { closeTags: false } })
    await editor.keys.type("<p di")
    await editor.accept("dir")
    await editor.texts(".cm-completionLabel").toEqual(["ltr", "rtl"])
    await editor.accept("ltr")
    await editor.keys.press("End")
    await editor.keys.type("><")
    await editor.accept("</p>")
    await editor.text().toBe('<p dir="ltr"></p>|')
  })

  test("a reference shows beside its completion and on hover, with allowed markup only", async () => {
    const editor = await open({ ...place, text: "|" })
    const { page } = editor
    await editor.keys.type("pri")
    await editor.texts(".cm-completionInfo .cm-reference b").toEqual(["print"])
    await editor.accept("print")
    await editor.text().toBe("print(|)")
    await editor.hover("print")
    const tip = page.locator(".cm-tooltip-hover .cm-reference")
    expect(await tip.textContent()).toContain('<img src=x onerror="alert(1)">')
    expect(await tip.evaluate(dom => [...dom.children].map(child => child.href ?? child.localName))).toEqual([
      "b",
      "i",
      "span",
      "https://example.com/print",
      "span",
    ])
    expect(await tip.getByText("Writes").evaluate(dom => getComputedStyle(dom).color)).toBe("rgb(0, 0, 255)")
  })

  test("a reference stays text in a language that has no markup", async () => {
    const { page, hover } = await open({ ...place, language: "unmarked", text: "print(|)" })
    await hover("print")
    const tip = page.locator(".cm-tooltip-hover .cm-reference")
    expect(await tip.evaluate(dom => [dom.textContent, dom.children.length])).toEqual([printHelp.trim(), 0])
  })

  test("F12 and a click with the modifier go to a definition", async () => {
    const { page, keys, text, texts, hover, inPage } = await open({
      ...place,
      text: "let total\nremote other total|",
    })
    await keys.press("F12")
    await text().toBe("let [total]\nremote other total")
    await inPage(() => window.announced).toEqual(["Definition of total, line 1"])
    await keys.press("Home")

    await hover("total")
    await texts(".cm-definitionLink").toEqual([])
    await keys.down(modifier)
    await texts(".cm-definitionLink").toEqual(["total"])
    await page.mouse.move(600, (await page.evaluate(() => window.pointAt("total")))[1])
    await texts(".cm-definitionLink").toEqual([])
    const click = async name => {
      await hover(name)
      await page.mouse.down()
      await page.mouse.up()
    }
    await click("total")
    await text().toBe("let [total]\nremote other total")
    await click("other")
    await inPage(() => window.view.state.selection.ranges.length).toBe(2)
    await click("remote")
    await inPage(() => window.opened).toEqual(["remote"])
    await texts(".cm-definitionLink").toEqual(["remote"])
    await keys.up(modifier)
    await texts(".cm-definitionLink").toEqual([])
  })
})

test("typing indents, closes brackets and toggles comments as the context says", async () => {
  const { keys, text } = await open({ language: "markup", text: "<script>|</script>" })
  await keys.press("Enter")
  await keys.type("a {")
  await keys.press("Enter")
  await keys.type("1")
  await keys.press(`${modifier}+/`)
  await text().toBe("<script>\n  a {\n    // 1|\n  }\n</script>")
})

test("the browser checks the spelling of just the allowed text", async () => {
  const { keys, inPage } = await open({ text: '// note\ncode "string" |' })
  const checked = () => {
    const walker = document.createTreeWalker(window.view.contentDOM, NodeFilter.SHOW_TEXT)
    let text = ""
    while (walker.nextNode()) if (walker.currentNode.parentElement.spellcheck) text += walker.currentNode.data
    return text
  }
  await inPage(checked).toBe("// note")
  await keys.type("/* more */ x")
  await inPage(checked).toBe("// note/* more */")
})

test("a key opens the page about a word, and a reference that fails is logged", async () => {
  const { keys, hover, inPage } = await open({ text: "broken|" })
  await keys.press("Shift+F1")
  await inPage(() => window.opened).toEqual(["https://example.com/?q=broken"])
  await hover("broken")
  await inPage(() => window.faults).toEqual(["no reference"])
})

test("features that are turned off leave keys and clicks alone", async () => {
  const config = { definitions: false, blockMatching: false, references: false }
  const { page, keys, text, hover } = await open({ config, text: "let a; begin| a end" })
  await keys.press("Shift+F1")
  await keys.press(`${modifier}+Shift+Backslash`)
  // The key reaches CodeMirror's own command, which stops before the closer where ours goes past it.
  await text().toBe("let a; begin a |end")
  await keys.press("ArrowLeft")
  await keys.press("ArrowLeft")
  await keys.press("F12")
  await text().toBe("let a; begin |a end")
  await keys.press("ArrowLeft")
  await keys.down(modifier)
  await hover(" a ")
  expect(await page.locator(".cm-matchingBlock, .cm-definitionLink").count()).toBe(0)
  expect(await page.evaluate(() => window.opened)).toEqual([])
})

test("a name far away is completed once idle time has read it", async () => {
  const editor = await open({ text: `let zebra\n${"// a comment of some length\n".repeat(30_000)}|` })
  await editor.inPage(() => window.scanned()).toBe(true)
  await editor.keys.type("ze")
  const offered = async () => {
    await editor.keys.press("Control+Space")
    await editor.inPage(() => window.completing()).not.toBe("pending")
    return editor.page.locator(".cm-completionLabel").allTextContents()
  }
  await expect.poll(offered, { timeout: 15_000 }).toEqual(["zebra"])
})

test.each(["light", "dark"])("tooltips are legible in a %s editor", async look => {
  const { page, hover } = await open({ dark: look === "dark", text: "\n\n\n\n\nbegin|\n  print(1)\nend" })
  await hover("print")
  const blue = await page.getByText("Writes").evaluate(dom => getComputedStyle(dom).color)
  expect(blue === "rgb(0, 0, 255)").toBe(look === "light")
  await screenshot(page.locator(".cm-editor"), `reference-${look}`)
})
