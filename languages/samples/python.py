#!/usr/bin/env python3
# <- lineComment
"""Count the words in text files and print the commonest."""
# <- docString

import re
#      ^^ namespace, @outline include
from collections import Counter
# <- moduleKeyword
#                       ^^^^^^^ @definition
from dataclasses import dataclass, field
from pathlib import Path

WORD = re.compile(r"[\w']+|\"", re.IGNORECASE)
# <- @definition
#                 ^^^^^^^^^^^^ string
#                               ^^ variableName
LIMIT = 1_000
#       ^^^^^ number
type Ranking = list[tuple[str, int]]
# <- definitionKeyword
#    ^^^^^^^ @outline type


@dataclass
# <- meta
class Tally:
#     ^^^^^ className.definition, @outline class
    """The words seen so far.

    def and class are only words in here.
#   ^^^ docString
    """

    counts: Counter = field(default_factory=Counter)
#   ^^^^^^ @definition
#                           ^^^^^^^^^^^^^^^ propertyName, !@definition

    def add(self, text: str, skip=("a", "the"), *, weight: int = 1) -> None:
#       ^^^ @outline method
#           ^^^^ self
#                 ^^^^       ^^^^                  ^^^^^^ @definition
        for match in WORD.finditer(text):
#           ^^^^^ variableName.definition
            if (word := match.group().lower()) not in skip:
#                       ^^^^^ variableName
#                                              ^^^ ^^ operatorKeyword
                self.counts[word] += weight

    def report(self, größe=10):
#                    ^^^^^ variableName.definition
        width = max(map(len, self.counts), default=0)
        for word, count in self.counts.most_common(größe):
            yield f"{word!r:<{width}} {{{count:,}}} {"word" if count == 1 else "words"}\n"
#                 ^^ string
#                    ^^^^     ^^^^^ variableName
#                        ^^^^ modifier
#                                     ^^ escape
#                                                           ^^ controlKeyword
#                                                                                      ^^ escape


async def run(command: list[str], tally: Tally) -> str:
#         ^^^ @outline function
    match command:
#   ^^^^^ controlKeyword
        case ["add", *names] if len(names) < LIMIT:
#       ^^^^ controlKeyword
            for name in names:
                tally.add(Path(name).read_text(encoding="utf-8"))
            return f"""Read {
                len(names)
#               ^^^ variableName.function
            } files # and counting"""
#             ^^^^^^^^^^^^^^^^^^^^^^^ string
        case ["report"]:
            return "".join(tally.report())
        case _:
            raise ValueError('Say "add" or \'report\'')
#                                          ^^ escape
