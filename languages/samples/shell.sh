#!/usr/bin/env bash
# Archive folders, and keep only the newest archives of each.
set -euo pipefail
source ./settings.sh
#      ^^^^^^^^^^^^^ @outline include

readonly KEEP=5
#        ^^^^ @definition
#             ^ number
folders=()

usage() {
# <- @outline function
  cat <<EOF
#     ^^ operator
#       ^^^ string
Usage: ${0##*/} [-v] FOLDER...
#      ^^^^^^^^ string.special
EOF in a longer line ends nothing.
# <- string
EOF
  exit 2
# ^^^^ controlKeyword
}

function prune {
#        ^^^^^ @outline function
  local name=$1 archives
#       ^^^^ @definition
  mapfile -t archives < <(ls -t "$name"-*.tar.gz)
  for ((i = KEEP; i < ${#archives[@]}; i++)); do
#                     ^^^^^^^^^^^ variableName.special
#                                             ^^ controlKeyword, @fold
    rm -- "${archives[i]}" # it's the oldest
#                          ^^^^^^^^^^^^^^^^^ lineComment
  done
  echo done with $((KEEP << 1)) at most#really
#      ^^^^ argument
#                        ^^ operator
#                                  ^^^^^^^^^^^ argument
}

while [ $# -gt 0 ]; do
#       ^^ variableName.special
#          ^^^ operator
  case $1 in
# ^^^^ controlKeyword
#         ^^ controlKeyword
    -h | --help) usage ;;
    -v) set -x ;;
    *) folders+=("$1") ;;
  esac
# ^^^^ controlKeyword
  shift
done

for folder in "${folders[@]}"; do
#   ^^^^^^ @definition
  name="$(basename "$folder" | tr -d '")')-backup"
#                                    ^^^^ string
#                                         ^^^^^^^^ string
  if [[ -d $folder && $name =~ ^(a|b)#? ]]; then
#                           ^^ operator
#                                           ^^^^ controlKeyword
    tar -czf "$name-$(date +%F).tar.gz" "$folder"
#       ^^^^ option
    prune "$name"
  else
    printf $'It\'s missing: %s\n' "$folder" >&2
#          ^^^^ string
#              ^^ escape
  fi
done

cat - /dev/fd/3 <<'FIRST' 3<<SECOND
Nothing is $expanded here,
# <- string
FIRST
but $USER is.
#   ^^^^^ string.special
SECOND
cat <<END \
  | sort --unique
#   ^^^^ variableName.function
#        ^^^^^^^^ option
b
END
exit 0
# <- controlKeyword
