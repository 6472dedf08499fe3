// A shopping basket whose every change can be undone.

export interface Item {
  readonly name: string
  readonly cents: number
}

type Action = { type: "add"; item: Item } | { type: "remove"; name: string } | { type: "clear" }

function apply(items: readonly Item[], action: Action): readonly Item[] {
  switch (action.type) {
    case "add":
      return [...items, action.item]
    case "remove":
      return items.filter(item => item.name !== action.name)
    case "clear":
      return []
  }
}

/** A value, with all the values that it had before. */
export class History<State, Change> {
  private readonly past: State[] = []

  constructor(
    public state: State,
    private readonly reduce: (state: State, change: Change) => State,
  ) {}

  do(change: Change): void {
    this.past.push(this.state)
    this.state = this.reduce(this.state, change)
  }

  undo(): boolean {
    if (this.past.length === 0) return false
    this.state = this.past.pop()!
    return true
  }
}

export function total(items: readonly Item[]): string {
  const cents = items.reduce((sum, item) => sum + item.cents, 0)
  return `€${(cents / 100).toFixed(2)}`
}

const basket = new History<readonly Item[], Action>([], apply)
basket.do({ type: "add", item: { name: "Pears", cents: 249 } })
basket.do({ type: "clear" })
basket.undo()
console.log(total(basket.state))
