package example.shop;

import java.util.List;
//     ^^^^^^^^^^^^^^ @outline include

/** A basket that knows its total. @see Item */
//                                 ^^^^ docComment.special
public sealed class Basket permits GiftBasket {
//     ^^^^^^ modifier
//                  ^^^^^^ className.definition, @outline class, @fold
//                         ^^^^^^^ definitionKeyword
    private static final long LIMIT = 1_000L;
//                            ^^^^^ @definition
//                                    ^^^^^^ number
    private final List<Item> items;
//                ^^^^ typeName
//                           ^^^^^ @definition

    record Item(String name, double größe) {}
//  ^^^^^^ definitionKeyword
//         ^^^^ @outline class

    interface Discount {
//            ^^^^^^^^ @outline type
        double apply(double price);
//             ^^^^^ @outline method
    }

    public Basket(@Size(max = 9) List<Item> items) throws IllegalStateException {
//         ^^^^^^ @outline method
//                ^^^^^ meta
        this.items = List.copyOf(items);
//      ^^^^ self
//                        ^^^^^^ !@outline
    }

    public <T> List<String> names() {
//                          ^^^^^ @outline method
        var record = Basket.class;
//          ^^^^^^ variableName.definition
//                          ^^^^^ keyword
        return items.stream().map(Item::name).toList();
    }

    void print(Object style) {
//  ^^^^ keyword
        String head = """
            Your "basket" // so far\t
//          ^^^^^^^^^^^^^^^^^^^^^^^ string
//                                 ^^ escape
            """;
        char mark = switch (style) {
            case String s when s.isEmpty() -> '"';
//                        ^^^^ controlKeyword
//                                            ^^^ character
            default -> { yield '\u2022'; }
//                       ^^^^^ controlKeyword
        };
        new Thread(head) {
//          ^^^^^^ className, !@outline
            @Override
            public void run() { System.out.println(mark + 0x1.8p1); }
//                      ^^^ @outline method
//                                                        ^^^^^^^ number
        }.start();
    }
}

enum Size {
    SMALL(1) { int grams() { return 100; } },
//  ^^^^^ variableName.constant, !@outline
//                 ^^^^^ @outline method
    LARGE(2);

    Size(int rank) {}
//  ^^^^ @outline method
}
