#!/usr/bin/env node
// <- lineComment
import { readFile, writeFile as save } from "node:fs/promises"
// <- moduleKeyword
//       ^^^^^^^^ variableName.definition, @definition
//                                           ^^^^^^^^^^^^^^^^ string, @outline include

/**
 * A shelf of books that can be searched and saved.
 * @param {string} title
// ^^^^^^ docComment.special
 */
export class Shelf extends EventTarget {
//           ^^^^^ className.definition, @outline class, @fold
  static capacity = 1_000
//^^^^^^ modifier
//                  ^^^^^ number
  #books = new Map()

  constructor(title, ...books) {
//^^^^^^^^^^^ @outline method
//            ^^^^^     ^^^^^ @definition
    super()
    this.title = title
//       ^^^^^ propertyName
    for (const book of books) this.add(book)
//                  ^^ operatorKeyword
//                                 ^^^ propertyName.function, !@outline
  }

  get size() {
//    ^^^^ @outline method
    return this.#books.size
  }

  add({ isbn, name }) {
    this.#books.set(isbn, { name, class: "book", added: Date.now() })
//                                ^^^^^ propertyName.definition
  }

  delete(isbn) {
//^^^^^^ @outline method
    return this.#books.delete(isbn)
//                     ^^^^^^ propertyName.function
  }

  async *search(query) {
//       ^^^^^^ @outline method
    const pattern = new RegExp(query.replace(/[/.*']/g, "\\$&"), "iu")
//                                           ^^^^^^^^^ regexp
//                                                       ^^ escape
    for (const book of this.#books.values()) if (pattern.test(book.name)) yield book
  }
}

export async function load(path) {
//                    ^^^^ variableName.function.definition, @outline function
  const text = await readFile(path, "utf8")
  return new Shelf(path, ...JSON.parse(text))
}

const describe = shelf => {
//    ^^^^^^^^ @outline function
  const größe = shelf.size / Shelf.capacity / 0.01
//      ^^^^^ variableName.definition
//                         ^                ^ operator
  return `${shelf.title} is ${größe > 90 ? `nearly ${{ a: "full" }.a}` : "roomy"},
//                       ^^ string.special
//                                    ^^ number
//                                                                 ^ propertyName
    they say`
//  ^^^^^^^^^ string.special
}

function slashes(b, c, d, x, z) {
  const a = b-- / c / d
//              ^   ^ operator
  while (x(a)) /y/.exec(z)
//             ^^^ regexp
  return (a + b) /* half */ / 2 / c
//                          ^   ^ operator
}

export function ShelfView({ shelf }) {
  return (
    <section className="shelf" onClick={() => save(shelf.title, describe(shelf))}>
//   ^^^^^^^ tagName, @fold
//           ^^^^^^^^^ attributeName
//                     ^^^^^^^ attributeValue
      Don't lend these // ever
//    ^^^^^^^^^^^^^^^^^^^^^^^^ content
      {shelf.size < 3 ? <Empty /> : <>{slashes(1, 2, 3)}</>}
//                ^ operator
//                       ^^^^^ tagName
    </section>
  )
}
// <- brace
