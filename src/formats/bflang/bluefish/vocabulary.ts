const classes = "class notclass"
const conditions = "condition_mode condition_relation condition_contextref condition_blockstartidref"
const tagDefaults =
  "attribhighlight attrib_highlight attrib_autocomplete_append attrib_autocomplete_backup_cursor no_close sgml_shorttag"
/** Bluefish 2.0 has these in place of `<autocomplete>`. */
const completion = "autocomplete autocomplete_string autocomplete_append autocomplete_backup_cursor"
/** Attributes of older and newer releases that have no effect here. */
const passedOver = "mayfold detect_indent"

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
  detect_indent: "enabled",
  context:
    "id idref symbols highlight commentid_block commentid_line default_spellcheck autocomplete_case_insens " +
    `dump_dfa_chars dump_dfa_run ${passedOver}`,
  group: `${classes} highlight is_regex case_insens ${tagDefaults} ${completion} ${passedOver}`,
  element:
    `${classes} ${conditions} id idref pattern is_regex case_insens highlight ends_context starts_block ` +
    "block_name blockhighlight ends_block blockstartelement stretch_blockstart identifier_mode identifier_jump " +
    `identifier_autocomp tagclose_from_blockstack ${completion} ${passedOver}`,
  tag:
    `${classes} ${tagDefaults} id idref name highlight case_insens block_name attributes attributes_id ` +
    `attributes_idref ${completion} ${passedOver}`,
  attribute: `${classes} id idref name values highlight autocomplete_append autocomplete_backup_cursor`,
  autocomplete: `${classes} ${conditions} enable string append backup_cursor trigger_new_autocomp_popup`,
  reference: "",
}

let vocabulary: Map<string, Set<string>> | undefined

/** The attributes that some release of Bluefish has on an element, or `undefined` for an unknown element. */
export function attributesOf(element: string): ReadonlySet<string> | undefined {
  vocabulary ??= new Map(
    Object.entries(attributeLists).map(([name, list]) => [name, new Set(list.split(" "))]),
  )
  return vocabulary.get(element)
}
