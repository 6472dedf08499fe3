# Rename a tag, and its body ends somewhere else.
for name in "Ada" "Grace"; do
  cat <<LETTER # The body starts on the next line.
Dear $name,
"Quotes" and # signs mean nothing here.
LETTER
done

diff - - <<OLD <<NEW
one
OLD
two
NEW
