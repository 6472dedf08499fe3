import { useState } from "react"

interface PickerProps<T> {
//        ^^^^^^^^^^^ @outline type
  items: readonly T[]
  label(item: T): string
}

const first = <T,>(items: readonly T[]): T | undefined => items[0]
//            ^ operator
//    ^^^^^ @outline function

export function Picker<T>({ items, label }: PickerProps<T>) {
//              ^^^^^^ @outline function
  const [chosen, choose] = useState<T | undefined>(first(items))
//       ^^^^^^  ^^^^^^ @definition
//                                 ^ operator
  return (
    <ul aria-label="Choices &amp; more">
//   ^^ tagName, @fold
//      ^^^^^^^^^^ attributeName
//                          ^^^^^ character
      {/* The chosen one isn't a button. */}
//     ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ blockComment
      {items.map((item, index) => (
        <li key={index} onClick={() => choose(item)}>
          {item === chosen ? <b>{label(item)}</b> : label(item)} isn't final
//                                                               ^^^^^^^^^^^ content
        </li>
      ))}
    </ul>
  )
}

export const Numbers = () => <Picker<number> items={[1, 2.5]} label={String} />
//                                           ^^^^^ attributeName
//                                                      ^^^ number
