// Follows a page of the docs as a reader does. What a fenced block's first line says decides its use:
//
//   ```js main.js        is saved as that file
//   ```xml FILE add      goes into FILE, above the comment "More rules go here"
//   ```xml FILE replace  takes the place of what was last put into FILE
//   ```xml FILE section  goes into FILE, above <definition>
//   ```sh                is run
//   ```console           is run where a line starts with "$ ", and must print the lines that follow
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect } from "vitest"
import { writeFiles } from "../../tools/run.js"

const markers = { add: "<!-- More rules go here", section: "<definition>" }

/** `shell` runs a command line in `folder` and gives its output. */
export async function follow(page, folder, shell) {
  let lastBody
  for (const [, info, body] of readFileSync(page, "utf8").matchAll(/^```(.+)\n([^]*?)^```$/gm)) {
    const [language, file, action] = info.split(" ")
    if (action) {
      const text = readFileSync(join(folder, file), "utf8")
      const [before, after] =
        action === "replace" ? [lastBody, body] : [markers[action], body + markers[action]]
      expect(text).toContain(before)
      writeFiles(folder, { [file]: text.replace(before, () => after) })
      lastBody = body
    } else if (file) writeFiles(folder, { [file]: body })
    else if (language === "sh") await shell(body)
    else if (language === "console")
      for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        expect(await shell(command), command).toBe(output)
  }
}
