/* mandelbrot: count the iterations that draw the Mandelbrot set, in fixed point. */
#include "bench.h"

enum { PLACES = 12, UNIT = 1 << PLACES, PATIENCE = 64 };

static int square(int n) { return (unsigned)(n * n) >> PLACES; }
static int twice_product(int a, int b) { return a * b >> (PLACES - 1); }
static int escaped(int x, int y) { return square(x) + square(y) > 4 * UNIT; }

static int depth_at(int cx, int cy) {
    int x = 0, y = 0;
    for (int i = 0; i < PATIENCE; i++) {
        if (escaped(x, y)) return i;
        int next_y = twice_product(x, y) + cy;
        x = square(x) - square(y) + cx;
        y = next_y;
    }
    return PATIENCE;
}

int main(void) {
    int step = read_digit() * 20;
    unsigned sum = 0;
    for (int y = -UNIT; y < UNIT; y += step)
        for (int x = -2 * UNIT; x < UNIT; x += step)
            sum = sum * 31 + depth_at(x, y);
    print_checksum(sum);
}
