<?php
namespace App\Pages;

/** Greets visitors. @see render */
//                   ^^^^ docComment.special
#[Route('/hello')]
//^^^^^ annotation
final class Greeter
//          ^^^^^^^ className.definition, @outline class
{
    public const string WORD = 'Hello $you';
//                      ^^^^ @definition
//                              ^^^^^^^^^^ string

    public function list(array $names): string
//                  ^^^^ @outline method
//                                      ^^^^^^ typeName.standard
    {
        $größe = 1_000 / count($names) / 2; # it's a comment
//      ^^^^^^ @definition
//               ^^^^^ number
//                                            ^^^^^^^^^^^^^^ lineComment
        $this->class = $this->print();
//             ^^^^^ propertyName
//                            ^^^^^ propertyName.function
        return "Hi $names[0] and {$this->pick("}", 2)}\n";
//                 ^^^^^^^^^ string.special
//                                            ^^^ string
//                                                 ^ number
//                                                    ^^ escape
    }
}

function footer(): array
//       ^^^^^^ @outline function
{
    return [<<<TEXT
        TEXTS only begin with the tag
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ string
        TEXT, <<<'RAW'
//          ^ plain
        {$not} code
//      ^^^^^^^^^^^ string
        RAW];
//         ^ squareBracket
}
// This ends the code: ?>
// ^^^^^^^^^^^^^^^^^^^ lineComment
//                     ^^ processingInstruction
<a href="/<?= $page ?>/edit">Edit</a>
// ^^^^ html:attributeName
//            ^^^^^ php:variableName
//                    ^^^^^ html:attributeValue
<style>a { color: <?= $colour ?> }</style>
//         ^^^^^ css:propertyName
<script>const who = "<?php echo $name ?> again"</script>
//                         ^^^^ php:keyword
//                                      ^^^^^^ javascript:string
