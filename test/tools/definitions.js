// Small language files for the tests of the tools.

export const runsDialect = (rules, { header = "", prolog = "", name = "Tiny" } = {}) =>
  `${prolog}<bflang name="${name}" dialect="runs"><header>${header}</header><definition><context id="code">
${rules}
</context></definition></bflang>
`

export const bluefishDialect = rules =>
  `<bflang name="Old" version="2.0"><definition><context symbols=" &#10;()">
${rules}
</context></definition></bflang>
`

export const codeless = (features = "", keywords = "if, else") => `{
  BBEditDocumentType = CodelessLanguageModule;
  BBLMLanguageCode = Tiny;
  BBLMLanguageDisplayName = Tiny;
  BBLMColorsSyntax = 1;
  BBLMKeywordList = (${keywords});
  "Language Features" = {
    "Identifier and Keyword Character Class" = "a-z";
    ${features}
  };
}
`

export const tiny = runsDialect(
  `<words highlight="keyword" sets="function">fn</words>
<element pattern="\\w+" after="function" outline="function" outline_body="brace"/>
<element pattern="\\d+" class="numbers" highlight="number"/>
<element pattern="\\w+"/>
<element text="{" starts_block="brace"/>
<element text="}" ends_block="brace"/>
<element text='"'><context id="string" highlight="string"><element text='"' ends_context="1"/></context></element>`,
  { header: '<option name="numbers" default="1"/>' },
)

export const withInclude = (rules, include = "words.bfinc") =>
  runsDialect(`&more;${rules}`, { prolog: `<!DOCTYPE bflang [<!ENTITY more SYSTEM "${include}">]>` })
