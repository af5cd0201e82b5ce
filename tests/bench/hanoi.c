/* hanoi: recursion with four arguments. Move a tower of discs between three pegs held in memory. */
#include "bench.h"

enum { DEPTH_LIMIT = 32 };
static unsigned char discs[3][DEPTH_LIMIT];
static int heights[3];
static unsigned moves;

static void put(int disc, int peg) { discs[peg][heights[peg]++] = disc; }
static int take(int peg) { return discs[peg][--heights[peg]]; }

static void shift(int from, int to) {
    int disc = take(from);
    moves += disc;
    put(disc, to);
}

static void tower(int from, int to, int via, int n) {
    if (n == 0) return;
    tower(from, via, to, n - 1);
    shift(from, to);
    tower(via, to, from, n - 1);
}

int main(void) {
    int n = read_digit() + 12;
    moves = 0;
    memset(heights, 0, sizeof heights);
    for (int disc = n; disc >= 1; disc--)
        put(disc, 0);
    tower(0, 1, 2, n);
    print_checksum(moves * 31 + heights[1]);
}
