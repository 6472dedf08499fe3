// An event is the number by which a joined table says which token has ended. Most tokens only need a run, so their
// event is their kind, and adding them takes no look-up.
//
//   0             no token has ended
//   1             plain text, or a match that has no kind of its own
//   2 … 1023      a match that is one run, of kind `event - 2`
//   1024 … 2047   a match with marks, parts or a capture: `JoinedContext.actionEvents[event - 1024]`

export const enum Events {
  FirstKind = 2,
  FirstAction = 1024,
}

/** The event for a match that is one run. `Kind.Inherited`, which is -1, gives the event of plain text. */
export function eventOfKind(kind: number): number {
  return kind + Events.FirstKind
}

export function kindOfEvent(event: number): number {
  return event - Events.FirstKind
}

/**
 * Gives `kind < 0 ? plainKind : kind` without a branch. Plain and coloured tokens alternate in no pattern, so the
 * processor would often guess that branch wrong. `kind >> 31` has all bits set for -1 and none for a real kind:
 * with `plainKind` 7, -1 gives -1 + 8, and 3 gives 3 + 0.
 */
export function kindOrPlain(kind: number, plainKind: number): number {
  return kind + ((kind >> 31) & (plainKind + 1))
}
