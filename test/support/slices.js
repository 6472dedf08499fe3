/** Drives a module by hand in slices of one size, and gives all that it reports. */
export function scanInSlices(module, text, size, wantsNames = false) {
  const found = { kinds: [], marks: [], notes: [], states: new Map(), longest: 0 }
  const scan = {
    text,
    end: text.length,
    pos: 0,
    wantsNames,
    run(kind, to) {
      for (; scan.pos < to; scan.pos++) found.kinds.push(kind)
    },
    mark: (type, from, to, value = 0) => found.marks.push([type, from, to, value]),
    note: note => found.notes.push(note),
    read() {},
  }
  for (let state = module.startState; scan.pos < text.length; found.states.set(scan.pos, state)) {
    const from = scan.pos
    scan.limit = Math.min(text.length, from + size)
    state = module.scan(scan, state)
    found.longest = Math.max(found.longest, scan.pos - from)
  }
  return found
}
