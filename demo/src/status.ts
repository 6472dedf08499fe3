import type { Text } from "@codemirror/state"
import { scanStats } from "codemirror-syntax-runs"
import { byId, counted, sayError } from "./dom.js"
import { editTime } from "./rescans.js"
import type { Workbench } from "./workbench.js"

const LARGE_LENGTH = 20_000_000

function sizeOf(length: number): string {
  return length < 1e6 ? `${(length / 1e3).toFixed(1)} kB` : `${(length / 1e6).toFixed(1)} MB`
}

/** The fewest whole copies of a text that reach a length. */
function repeated(text: Text, length: number): Text {
  let result = text.slice(0, 0)
  for (let copies = Math.ceil(length / text.length); copies; copies >>= 1) {
    if (copies & 1) result = result.append(text)
    if (copies > 1) text = text.append(text)
  }
  return result
}

async function loadLarge(workbench: Workbench): Promise<void> {
  const { language } = workbench.file
  const { name, text } = await language.sample()
  const largeName = `large-${name}`
  const copy = workbench.view.state.toText(`${text}\n`)
  const file =
    workbench.files.find(file => file.name === largeName) ??
    workbench.add(largeName, repeated(copy, LARGE_LENGTH), language)
  // Making the text and showing it would be one long task.
  await new Promise(resolve => setTimeout(resolve))
  await workbench.show(file, language)
}

/** The line at the bottom: the open files, how far the scan has got, and what the last edit cost. */
export function statusBar(workbench: Workbench): void {
  const { view, files } = workbench
  const picker = byId<HTMLSelectElement>("file")
  const progress = byId<HTMLProgressElement>("progress")
  let scanStart: number | undefined
  let scanReport = ""

  const draw = () => {
    const { doc } = view.state
    const { scanned, exactTo } = scanStats(view.state)
    const scanning = !!workbench.current.module && exactTo < doc.length
    if (scanning) scanStart ??= performance.now()
    if (!scanning && scanStart !== undefined) {
      const seconds = (performance.now() - scanStart) / 1000
      scanReport =
        doc.length < 1e6
          ? ""
          : `Scanned in ${seconds.toFixed(1)} s${workbench.settings.narrow ? "" : ", in idle time"}`
      scanStart = undefined
    }
    progress.hidden = !scanning || doc.length < 1e5
    progress.value = exactTo / (doc.length || 1)
    byId("file-size").textContent = `${counted(doc.lines, "line")}, ${sizeOf(doc.length)}`
    byId("scan-status").textContent = progress.hidden ? scanReport : `${sizeOf(exactTo)} scanned`
    const time = editTime(view.state)
    byId("rescan-status").textContent =
      workbench.settings.flash && time !== undefined
        ? `Read ${counted(scanned, "character")} in ${time < 0.1 ? "under 0.1" : time.toFixed(1)} ms`
        : ""
  }

  workbench.onUpdate(draw)
  workbench.on(["settings"], draw)
  workbench.on(["language"], () => {
    scanStart = undefined
    scanReport = ""
    picker.replaceChildren(...files.map(({ name }) => new Option(name)))
    picker.selectedIndex = files.indexOf(workbench.file)
    draw()
  })
  picker.onchange = () => workbench.show(files[picker.selectedIndex]).catch(sayError)
  byId("large").onclick = () => loadLarge(workbench).catch(sayError)
  const flash = byId<HTMLInputElement>("flash")
  flash.checked = workbench.settings.flash
  flash.onchange = () => workbench.change({ flash: flash.checked })
}
