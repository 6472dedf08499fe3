import { CompletionContext } from "@codemirror/autocomplete"
import { expect, test } from "vitest"
import { questionsFor } from "./questions.js"

test.each([
  ["php", "<?php fore", "loop", "<?php foreach ($items as $item) {\n  \n}"],
  ["ruby", "a.ea", "do", "a.each do |item|\n  \nend"],
  ["perl", "fore", "loop", "foreach my $item (@items) {\n  \n}"],
  ["shell", "whi", "read", "while IFS= read -r line; do\n  \ndone"],
])("in %s, %j offers a snippet", async (name, text, detail, expected) => {
  const editor = {
    state: (await questionsFor(name)).stateOf(text),
    dispatch: ({ state }) => (editor.state = state),
  }
  const [source] = editor.state.languageDataAt("autocomplete", text.length)
  const { from, options } = await source(new CompletionContext(editor.state, text.length, false))
  const option = options.find(one => one.detail === detail && one.label.startsWith(text.slice(from)))
  option.apply(editor, option, from, text.length)
  expect(editor.state.doc.toString()).toBe(expected)
})
