import { useState } from "react"

interface Thing {
  name: string
  packed: boolean
}

function Row({ thing, onToggle }: { thing: Thing; onToggle: () => void }) {
  return (
    <li className={thing.packed ? "packed" : undefined}>
      <label>
        <input type="checkbox" checked={thing.packed} onChange={onToggle} />
        {thing.name}
      </label>
    </li>
  )
}

/** What to take on a trip, and how much of it is in the bag. */
export function PackingList({ names }: { names: string[] }) {
  const [things, setThings] = useState<Thing[]>(names.map(name => ({ name, packed: false })))
  const left = things.filter(thing => !thing.packed).length

  function toggle(chosen: Thing) {
    setThings(things.map(thing => (thing === chosen ? { ...thing, packed: !thing.packed } : thing)))
  }

  return (
    <section>
      <h2>{left > 0 ? `${left} to go` : "Ready to leave"}</h2>
      <ul>
        {things.map(thing => (
          <Row key={thing.name} thing={thing} onToggle={() => toggle(thing)} />
        ))}
      </ul>
    </section>
  )
}
