/* Keeps the last few readings of a sensor, and averages them. */
#include <stdbool.h>
#include <stdio.h>

#define CAPACITY 8

typedef struct {
    double readings[CAPACITY];
    size_t next;
    size_t count;
} Window;

static bool is_full(const Window *window)
{
    return window->count == CAPACITY;
}

/* Once the window is full, a new reading replaces the oldest. */
static void add(Window *window, double reading)
{
    window->readings[window->next] = reading;
    window->next = (window->next + 1) % CAPACITY;
    if (!is_full(window)) {
        window->count++;
    }
}

static double average(const Window *window)
{
    double sum = 0;
    for (size_t i = 0; i < window->count; i++) {
        sum += window->readings[i];
    }
    return window->count ? sum / window->count : 0;
}

int main(void)
{
    Window window = {0};
    double reading;
    while (scanf("%lf", &reading) == 1) {
        add(&window, reading);
        printf("%6.2f%s\n", average(&window), is_full(&window) ? "" : " (warming up)");
    }
    return 0;
}
