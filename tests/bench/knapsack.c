/* knapsack: a loop that counts down. Find the most valuable load that fits. */
#include "bench.h"

enum { CAPACITY = 9000 };
static int best[CAPACITY + 1];
static int room;
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static int max(int a, int b) { return a > b ? a : b; }

static void offer(int worth, int weight) {
    for (int i = room; i >= weight; i--)
        best[i] = max(best[i - weight] + worth, best[i]);
}

int main(void) {
    seed = read_digit();
    room = seed * 1000;
    memset(best, 0, (room + 1) * sizeof *best);
    for (int i = 0; i < 100; i++) {
        int worth = random16() & 1023;
        offer(worth, (random16() & 255) + 1);
    }
    print_checksum(best[room]);
}
