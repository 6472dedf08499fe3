<?xml version="1.0"?>
<!--  ^^^^^^^^^^^^^ processingInstruction -->
<!DOCTYPE library [
  <!ENTITY owner "a > b">
<!--       ^^^^^ typeName -->
<!--             ^^^^^^^ literal -->
  <!-- it's a comment -->
<!--   ^^^^^^^^^^^^^^ blockComment -->
]>
<library xmlns:dc="http://purl.org/dc/elements/1.1/">
  <!-- <book> by book -->
<!--   ^^^^^^^^^^^^^^ blockComment -->
  <book größe='a "big" > one'>
<!--^^^ tagName, @outline element, @fold -->
<!--    ^^^^^ attributeName -->
<!--          ^^^^^^^^^^^^^^^ attributeValue -->
    <dc:title>Salt &amp; Light</dc:title>
<!-- ^^^^^^^^ tagName -->
<!--               ^^^^^ character -->
<!--                     ^^^^^ plain -->
    <note><![CDATA[<b>not a tag</b> ]]]]></note>
<!--               ^^^^^^^^^^^^^^^^^^^ string.special, !@outline -->
    <cover src="salt.png"/>
<!--                     ^^ angleBracket -->
  </book>
</library>
