// Follows a page of the docs as a reader does. What a fenced block's first line says decides its use:
//
//   ```js main.js        is saved as that file
//   ```xml FILE add      goes into FILE, above the comment "More rules go here"
//   ```sh                is run
//   ```console           is run where a line starts with "$ ", and must print the lines that follow
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect } from "vitest"
import { writeFiles } from "../../tools/run.js"

/** `shell` runs a command line in `folder` and gives its output. */
export async function follow(page, folder, shell) {
  for (const [, info, body] of readFileSync(page, "utf8").matchAll(/^```(.+)\n([^]*?)^```$/gm)) {
    const [language, file, action] = info.split(" ")
    if (action === "add") {
      const text = readFileSync(join(folder, file), "utf8")
      writeFiles(folder, { [file]: text.replace("<!-- More rules go here", marker => body + marker) })
    } else if (file) writeFiles(folder, { [file]: body })
    else if (language === "sh") await shell(body)
    else if (language === "console")
      for (const [, command, output] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm))
        expect(await shell(command), command).toBe(output)
  }
}
