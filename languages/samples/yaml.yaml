# Builds and tests each change.
# ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ lineComment
---
name: It's a build#1 # a comment
#     ^^^^^^^^^^^^^^ content
#                      ^^^^^^^^^ lineComment
defaults: &shared
#          ^^^^^^ labelName.definition, @definition
  timeout: 1.5e2
# ^^^^^^^ propertyName.definition, @outline key
#          ^^^^^ number
  version: 1.2.3
#          ^^^^^ content
  url: https://example.com/a:b
#      ^^^^^^^^^^^^^^^^^^^^^^^ content
  "quoted key": 'it''s'
#               ^^^ string
#                  ^^ escape
jobs:
  test:
# ^^^^ @outline key, @fold
    <<: *shared
#       ^^^^^^^ labelName
    matrix: { node: [20, lts], strict: true }
#             ^^^^ propertyName.definition
#                    ^^ number
#                        ^^^ content
#                                      ^^^^ bool
    steps:
    - run: |
        npm ci # part of the script
#              ^^^^^^^^^^^^^^^^^^^^ blockScalar

        echo: "done
#       ^^^^^^^^^^^ blockScalar, !@outline
      shell: !!str bash
#     ^^^^^ propertyName.definition
#            ^^^^^ typeName
    - >- # folded
#          ^^^^^^ lineComment
      key: like text
#     ^^^^^^^^^^^^^^ blockScalar
    - note: a plain scalar that goes on
#     ^^^^ @outline key
        "with a quote
#       ^^^^^^^^^^^^^ content
      größe: ~
#            ^ null
