#include <stdio.h>
#include "greeting.h"
#define TIMES 3

/* The file name above is no string, though it has quotes. */
static void greet(const char *name, size_t times) {
  for (size_t i = 0; i < times; i++) printf("Hello, %s!\n", name);
}

int main(void) {
  greet("world", TIMES); // Three times.
  return 0;
}
