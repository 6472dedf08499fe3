// Which highlight tag a scope stands for, so that any CodeMirror theme colours a TextMate grammar.

/** A scope takes the tag of its longest prefix here. An empty tag means plain text, whatever lies around it. */
const tagsByScope: Readonly<Record<string, string>> = {
  comment: "comment",
  "comment.line": "lineComment",
  "comment.block": "blockComment",
  "comment.block.documentation": "docComment",
  string: "string",
  "string.regexp": "regexp",
  "string.other.link": "link",
  constant: "variableName.constant",
  "constant.numeric": "number",
  "constant.character": "character",
  "constant.character.escape": "escape",
  "constant.language": "atom",
  "constant.language.boolean": "bool",
  "constant.language.null": "null",
  "constant.other.color": "color",
  "constant.other.symbol": "atom",
  keyword: "keyword",
  "keyword.control": "controlKeyword",
  "keyword.control.directive": "processingInstruction",
  "keyword.control.import": "moduleKeyword",
  "keyword.operator": "operator",
  "keyword.other.unit": "unit",
  storage: "definitionKeyword",
  "storage.modifier": "modifier",
  "entity.name": "name",
  "entity.name.function": "variableName.function",
  "entity.name.type": "typeName",
  "entity.name.class": "className",
  "entity.name.namespace": "namespace",
  "entity.name.tag": "tagName",
  "entity.name.label": "labelName",
  "entity.name.section": "heading",
  "entity.other.attribute-name": "attributeName",
  "entity.other.inherited-class": "className",
  variable: "variableName",
  "variable.function": "variableName.function",
  "variable.language": "self",
  "variable.other.property": "propertyName",
  "variable.other.object.property": "propertyName",
  "variable.other.member": "propertyName",
  support: "variableName.standard",
  "support.constant": "variableName.constant.standard",
  "support.function": "variableName.function.standard",
  "support.type": "typeName.standard",
  "support.class": "className.standard",
  "support.type.property-name": "propertyName",
  "markup.heading": "heading",
  "markup.bold": "strong",
  "markup.italic": "emphasis",
  "markup.strikethrough": "strikethrough",
  "markup.raw": "monospace",
  "markup.inline.raw": "monospace",
  "markup.quote": "quote",
  "markup.underline.link": "link",
  "markup.inserted": "inserted",
  "markup.deleted": "deleted",
  "markup.changed": "changed",
  punctuation: "punctuation",
  "punctuation.definition.comment": "comment",
  "punctuation.definition.string": "string",
  "punctuation.support.type.property-name": "propertyName",
  "punctuation.whitespace": "",
  invalid: "invalid",
  "meta.embedded": "",
  "meta.interpolation": "",
  "meta.template.expression": "",
}

/** `a.b` for `a.b.c`, and the empty string for `a`. */
export function shorterScope(scope: string): string {
  return scope.slice(0, Math.max(0, scope.lastIndexOf(".")))
}

/** No name in the table is longer. A scope can be as long as a line, since it can hold captured text. */
const LONGEST = 60

/** The tag of a scope, or `undefined` if it keeps the tag of the scope around it. */
export function tagOfScope(scope: string): string | undefined {
  for (let name = scope.slice(0, LONGEST); name; name = shorterScope(name))
    if (Object.hasOwn(tagsByScope, name)) return tagsByScope[name]
  return undefined
}
