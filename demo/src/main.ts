import { byId, element, sayError } from "./dom.js"
import { featureList } from "./features.js"
import { inspector } from "./inspector.js"
import { narrowScreen, toolTabs, viewSwitch } from "./layout.js"
import { acceptFiles } from "./open-files.js"
import { settingsPanel } from "./settings.js"
import { statusBar } from "./status.js"
import { Workbench } from "./workbench.js"

const FIRST_LANGUAGE = "javascript"

function themeSwitch(workbench: Workbench): void {
  const setDark = (dark: boolean) => {
    document.documentElement.dataset.theme = dark ? "dark" : "light"
    byId("dark").ariaPressed = String(dark)
    workbench.change({ dark })
  }
  const system = matchMedia("(prefers-color-scheme: dark)")
  system.onchange = () => setDark(system.matches)
  byId("dark").onclick = () => setDark(!workbench.settings.dark)
  setDark(system.matches)
}

/** The list of languages. The page's address names the one that is chosen. */
function languagePicker(workbench: Workbench): void {
  const { languages } = workbench
  const picker = byId<HTMLSelectElement>("language")
  const find = (id: string) => languages.find(language => language.id === id)
  workbench.on(["language"], () => {
    const groups = [...new Set(languages.map(({ group }) => group))].map(label => {
      const members = languages.filter(({ group }) => group === label)
      return element("optgroup", { label }, ...members.map(({ name, id }) => new Option(name, id)))
    })
    picker.replaceChildren(...groups)
    picker.value = workbench.file.language.id
    history.replaceState(null, "", `#${picker.value}`)
  })
  picker.onchange = () => workbench.chooseLanguage(find(picker.value)!).catch(sayError)
  const followAddress = () =>
    workbench.showSample(find(location.hash.slice(1)) ?? find(FIRST_LANGUAGE)!).catch(sayError)
  addEventListener("hashchange", followAddress)
  void followAddress()
}

const workbench = new Workbench({
  dark: false,
  stockThemes: false,
  narrow: narrowScreen.matches,
  breadcrumb: true,
  besideLezer: false,
  uses: true,
  sticky: true,
  lint: true,
  spelling: false,
  flash: false,
  debug: false,
  features: {},
})
themeSwitch(workbench)
statusBar(workbench)
toolTabs(workbench, {
  features: featureList(workbench),
  inspector: inspector(workbench),
  settings: settingsPanel(workbench),
})
acceptFiles(workbench, viewSwitch(workbench))
languagePicker(workbench)
