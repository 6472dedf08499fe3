import type { Flags, Values } from "./flags.js"
import type { Session } from "./session.js"

export const Exit = { ok: 0, problems: 1, misuse: 2 } as const

export interface Command<F extends Flags = Flags> {
  /** Its arguments, as the help shows them. */
  readonly usage: string
  readonly summary: string
  /** More for its own help. */
  readonly details?: string
  readonly flags: F
  /** Gives the exit code. */
  run(session: Session, args: readonly string[], values: Values<F>): Promise<number>
}

/** Gives a command's `run` the types of its flags. */
export function command<const F extends Flags>(definition: Command<F>): Command {
  return definition as Command
}
