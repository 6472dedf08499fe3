import { NONE } from "./outline-tree.js"
import type { TreeView } from "./tree-view.js"

/** Handles the keys that work both in the tree and in the filter box. Returns whether it knew the key. */
export function listKey(treeView: TreeView, key: string): boolean {
  const { rows, active, list } = treeView
  if (!rows) return false
  const move = (distance: number) => {
    const row = active === NONE ? 0 : rows.rowOf[active] + distance
    treeView.activate(rows.entryAt[Math.max(0, Math.min(row, rows.entryAt.length - 1))] ?? NONE)
  }
  if (key === "ArrowDown") move(1)
  else if (key === "ArrowUp") move(-1)
  else if (key === "PageDown") move(list.pageSize)
  else if (key === "PageUp") move(-list.pageSize)
  else if (key === "Enter") treeView.jump()
  else return false
  return true
}

/** Handles the keys of the ARIA tree pattern. */
export function treeKey(treeView: TreeView, key: string): boolean {
  const { rows, active, tree } = treeView
  if (!rows || active === NONE) return listKey(treeView, key)
  const expanded = treeView.isExpanded(active)
  const rightToLeft = getComputedStyle(treeView.list.dom).direction === "rtl"
  const [inward, outward] = rightToLeft ? ["ArrowLeft", "ArrowRight"] : ["ArrowRight", "ArrowLeft"]
  switch (key) {
    case inward:
      if (expanded) treeView.activate(rows.entryAt[rows.rowOf[active] + 1])
      else if (expanded === false) treeView.setExpanded([active], true)
      return true
    case outward:
      if (expanded && !rows.pattern) treeView.setExpanded([active], false)
      else treeView.activate(tree.parents[active])
      return true
    case "Home":
    case "End":
      treeView.activate(rows.entryAt.at(key === "Home" ? 0 : -1)!)
      return true
    case "*":
    case "-": {
      const isBranchBeside = (index: number) =>
        rows.childCount[index] && tree.parents[index] === tree.parents[active]
      treeView.setExpanded(rows.entryAt.filter(isBranchBeside), key === "*")
      return true
    }
    case " ":
      treeView.jump()
      return true
    default:
      return listKey(treeView, key)
  }
}
