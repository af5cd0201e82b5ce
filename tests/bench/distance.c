/* distance: the edit distance between two strings, by dynamic programming over one row. */
#include "bench.h"

enum { CAPACITY = 1000 };
static char one[CAPACITY], other[CAPACITY];
static int cost[CAPACITY + 1], length;
static unsigned seed;

static unsigned random2(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 30;
}

static void compose(char *s) {
    for (char *p = s; p < s + length; p++)
        *p = 'a' + random2();
}

static int min(int a, int b) { return a < b ? a : b; }

static int cheapest(int substitution, int column) {
    return min(substitution, min(cost[column], cost[column + 1]) + 1);
}

static void next_row(int c) {
    int diagonal = cost[0]++;
    for (int i = 0; i < length; i++) {
        int best = cheapest(diagonal + (c != other[i]), i);
        diagonal = cost[i + 1];
        cost[i + 1] = best;
    }
}

static int distance(void) {
    for (int i = 0; i <= length; i++)
        cost[i] = i;
    for (int i = 0; i < length; i++)
        next_row(one[i]);
    return cost[length];
}

int main(void) {
    seed = read_digit();
    length = seed * 120;
    compose(one);
    compose(other);
    print_checksum(distance());
}
