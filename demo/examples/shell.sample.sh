#!/usr/bin/env bash
# Sorts photos into a folder for each month.
set -euo pipefail

target="$HOME/Pictures"
dry_run=false

usage() {
  cat <<EOF
Usage: ${0##*/} [-n] [-t FOLDER] PHOTO...
  -n  only say what would move
  -t  where they go (now $target)
EOF
}

file_away() {
  local photo=$1
  local folder
  folder="$target/$(date -r "$photo" +%Y-%m)"
  if $dry_run; then
    echo "$photo -> $folder"
  else
    mkdir -p "$folder"
    mv -n "$photo" "$folder/"
  fi
}

while getopts "nt:" option; do
  case $option in
    n) dry_run=true ;;
    t) target=$OPTARG ;;
    *) usage >&2; exit 2 ;;
  esac
done
shift $((OPTIND - 1))

count=0
for photo in "$@"; do
  [[ -f $photo ]] || continue
  file_away "$photo"
  count=$((count + 1))
done
printf 'Sorted %d photos\n' "$count"
