const classes = "class notclass"
const conditions = "condition_mode condition_relation condition_contextref condition_blockstartidref"
const attributeDefaults = "attribhighlight attrib_autocomplete_append attrib_autocomplete_backup_cursor"

const attributeLists: Readonly<Record<string, string>> = {
  header: "",
  properties: "",
  definition: "",
  mime: "type",
  option: "name default description",
  highlight: "name style",
  comment: "id type start end",
  smartindent: "characters",
  smartoutdent: "characters",
  smartselection: "characters",
  default_spellcheck: "enabled spell_decode_entities",
  auto_re_use_attributes: "enabled",
  context:
    "id idref symbols highlight commentid_block commentid_line default_spellcheck autocomplete_case_insens " +
    "dump_dfa_chars dump_dfa_run",
  group: `${classes} highlight is_regex case_insens ${attributeDefaults}`,
  element:
    `${classes} ${conditions} id idref pattern is_regex case_insens highlight ends_context starts_block ` +
    "block_name blockhighlight ends_block blockstartelement stretch_blockstart identifier_mode identifier_jump " +
    "identifier_autocomp tagclose_from_blockstack",
  tag:
    `${classes} ${attributeDefaults} id idref name highlight case_insens block_name attributes attributes_id ` +
    "attributes_idref sgml_shorttag no_close",
  attribute: `${classes} id idref name values highlight`,
  autocomplete: `${classes} ${conditions} enable string append backup_cursor trigger_new_autocomp_popup`,
  reference: "",
}

let vocabulary: Map<string, Set<string>> | undefined

/** The attributes that Bluefish reads on an element, or `undefined` if it does not know the element. */
export function attributesOf(element: string): ReadonlySet<string> | undefined {
  vocabulary ??= new Map(
    Object.entries(attributeLists).map(([name, list]) => [name, new Set(list.split(" "))]),
  )
  return vocabulary.get(element)
}
