/* flood: a queue and a grid. Find the distance to each square of a maze, breadth first. */
#include "bench.h"

enum { SIDE = 128, SQUARES = SIDE * SIDE };
static unsigned char walls[SQUARES];
static int steps[SQUARES], queue[SQUARES], head, tail;
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static int edge(int n) { return n == 0 || n == SIDE - 1; }

static void build(void) {
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            walls[y * SIDE + x] = (random16() & 3) == 0 || edge(x) || edge(y);
}

static void visit(int n, int square) {
    if (walls[square] || steps[square]) return;
    queue[tail++] = square;
    steps[square] = n;
}

static void spread(int square) {
    int n = steps[square] + 1;
    visit(n, square - 1);
    visit(n, square + 1);
    visit(n, square - SIDE);
    visit(n, square + SIDE);
}

static void flood(int square) {
    memset(steps, 0, sizeof steps);
    head = tail = 0;
    walls[square] = 0;
    visit(1, square);
    while (head < tail)
        spread(queue[head++]);
}

int main(void) {
    seed = read_digit();
    unsigned sum = 0;
    for (int round = 0; round < 5; round++) {
        build();
        flood(SIDE / 2 * SIDE + SIDE / 2);
        for (int i = 0; i < SQUARES; i++)
            sum = sum * 31 + steps[i];
    }
    print_checksum(sum);
}
