// Package words counts the words of a text.
package words

import (
	"strings"
//^^^^^^^ string, @outline include
	u "unicode"
)

const limit = 1_000
//    ^^^^^ @definition
//            ^^^^^ number

type Counter[K comparable] struct {
//   ^^^^^^^ typeName.definition, @outline type, @fold
	counts map[K]int
//      ^^^ definitionKeyword
//            ^^^ typeName.standard
	Name   string `json:"name"`
//             ^^^^^^^^^^^^^ string
}

func hash(text string) uint64
//   ^^^^ @outline function

func (c *Counter[K]) Add(key K) interface{} {
//    ^ @definition
//                   ^^^ @outline method, @fold
//                       ^^^ @definition
	c.counts[key]++
// ^^^^^^ propertyName
	return nil
//      ^^^ null
}

func Zähle(text string) *Counter[string] {
//   ^^^^^ @outline function
	counter, seen := &Counter[string]{}, 0x1p-2i
//^^^^^^ @definition
//                                    ^^^^^^^ number
	split := func(r rune) bool { return u.IsSpace(r) || r == '"' }
//                     ^^^^ !@outline
//                                                        ^^^ character
	for _, word := range strings.FieldsFunc(text, split) {
//              ^^^^^ controlKeyword
		counter.Add(word)
//        ^^^ !@outline
	}
	println(seen, "done\n", `a raw string
//                  ^^ escape
keeps \ and // as they are`)
// <- string
	return counter
}

type (
//   ^ paren
  Level int
//^^^^^ typeName.definition, @outline type
  Entry struct {
    level Level
//  ^^^^^ propertyName.definition, !@outline
//        ^^^^^ typeName
  }
)

var first = Entry{level: 1}
//                ^^^^^ propertyName
