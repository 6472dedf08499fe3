import type { Readable } from "node:stream"
//     ^^^^ moduleKeyword
//            ^^^^^^^^ @definition

/** How urgent a task is. */
export enum Priority {
//          ^^^^^^^^ typeName.definition, @outline type, @fold
  Low,
  High = 0x10,
//       ^^^^ number
}

export interface Task<Result = void> {
//     ^^^^^^^^^ definitionKeyword
//                             ^^^^ typeName.standard
  readonly title: string
//^^^^^^^^ modifier
//         ^^^^^ propertyName.definition
//                ^^^^^^ typeName.standard
  priority?: Priority
  run(signal: AbortSignal, input?: Readable): Promise<Result>
//^^^ @outline method
//    ^^^^^^               ^^^^^ @definition
}

type Outcome<T> = { ok: true; value: T } | { ok: false; error: unknown }
//   ^^^^^^^ @outline type
type Route = `/tasks/${number}`
//           ^^^^^^^^ string.special

export abstract class Queue<T extends Task<any>> implements Iterable<T> {
//                    ^^^^^ @outline class
  private readonly waiting: T[] = []
  protected abstract report(outcome: Outcome<unknown>): void
//                   ^^^^^^ @outline method

  constructor(public limit: number = 4) {}

  add<U extends T>(task: U, { first }: { first?: boolean } = {}): { size: number } {
//^^^ @outline method
    const type = first ? "unshift" : "push"
//        ^^^^ variableName.definition
    return { size: this.waiting[type](task) }
  }

  async drain(signal: AbortSignal): Promise<void> {
//      ^^^^^ @outline method
    for (const task of this.waiting.splice(0)) {
      const share = task.priority! / this.limit / 2
//                                 ^            ^ operator
      this.report({ ok: true, value: [share, await task.run(signal)] as const })
//                                                                   ^^ operatorKeyword
    }
  }

  *[Symbol.iterator]() {
    yield* this.waiting
  }
}

export const byTitle = <T extends Task>(tasks: T[]): Map<string, T> => {
//           ^^^^^^^ @outline function
//                      ^ className
  return new Map(tasks.map(task => [task.title, task]))
}

export function isUrgent(limit: Priority) {
//              ^^^^^^^^ @outline function
  return (task: Task): task is Task & { priority: Priority } => (<number>task.priority) >= limit
//^^^^^^ controlKeyword, !@outline
}

declare namespace Routes {
//                ^^^^^^ @outline namespace
  function resolve(route: Route): Task | undefined
//         ^^^^^^^ @outline function
}
