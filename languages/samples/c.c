/**
 * A ring buffer that overwrites its oldest item.
//                    ^^^^^^^^^^ docComment
 * @author the example
// ^^^^^^^ docComment.special
 */
#include <stdio.h>
// <- processingInstruction
//        ^^^^^^^ string, @outline system-include
#include "ring.h"
//        ^^^^^^ @outline include

#define CAPACITY 1'024u
//      ^^^^^^^^ macroName.definition, @outline macro
//               ^^^^^^ number
#define NEXT(i) \
    (((i) + 1) % CAPACITY)
//               ^^^^^^^^ macroName

typedef struct {
    double items[CAPACITY];
//  ^^^^^^ typeName.standard
//         ^^^^^ @definition
    size_t head, length;
//               ^^^^^^ @definition
} Ring;
//^^^^ typeName.definition, @outline type

typedef void (*Visitor)(double item);
//             ^^^^^^^ @outline type

static double mean(const Ring *ring);
//            ^^^^ @outline prototype
//                       ^^^^ typeName

void ring_push(Ring *ring, double item /* ; ) */) {
//   ^^^^^^^^^ variableName.function.definition, @outline function, @fold
//                   ^^^^ @definition
    ring->items[ring->head] = item;
//        ^^^^^ propertyName
    ring->head = NEXT(ring->head);
    if (ring->length < CAPACITY) ring->length++;
//  ^^ controlKeyword
}

static double
mean(const Ring *ring)
// <- @outline function
{
    double sum = 0x0p+0;
//               ^^^^^^ number
    for (size_t i = 0; i < ring->length; i++) sum += ring->items[i];
    return sum * fabs(1.e-0) / ring->length;
//               ^^^^ variableName.function, !@outline
//                    ^^^^^ number
}

int größer(a, b)
//  ^^^^^^ @outline function
    int a, b;
{
    return a > b; // a comment goes on \
    after a backslash
//  ^^^^^^^^^^^^^^^^^ lineComment
}

#ifndef RING_LIBRARY
#warning This isn't a string
//       ^^^^^^^^^^^^^^^^^^^ plain
int main(void) {
    Ring ring = {0};
    ring_push(&ring, '"');
//  ^^^^^^^^^ !@outline
//                   ^^^ character
    printf(u8"mean /* so far */ %f\n", mean(&ring));
//         ^^^^^^^^^^^^^^^^^^^^^^^ string
//                                ^^ escape
    return nullptr != NULL;
//         ^^^^^^^ null
}
#endif

typedef struct __attribute__((packed)) { char tag; } Header;
//                            ^^^^^^ meta
//                                                   ^^^^^^ @outline type

void (*visitor_for(int kind))(double) { return NULL; }
//     ^^^^^^^^^^^ @outline function
