/* floyd: three nested loops over a square array. Find all shortest paths. */
#include "bench.h"

enum { CAPACITY = 79 };
static int distance[CAPACITY][CAPACITY];
static int towns;
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static void survey(void) {
    for (int j = 0; j < towns; j++)
        for (int i = 0; i < towns; i++)
            distance[j][i] = (random16() & 1023) + 1;
}

static void improve(int n, int *best) {
    if (n < *best) *best = n;
}

static void relax(int via) {
    for (int j = 0; j < towns; j++)
        for (int i = 0; i < towns; i++)
            improve(distance[j][via] + distance[via][i], &distance[j][i]);
}

static unsigned checksum(void) {
    unsigned sum = 0;
    for (int j = 0; j < towns; j++)
        for (int i = 0; i < towns; i++)
            sum = sum * 31 + distance[j][i];
    return sum;
}

int main(void) {
    seed = read_digit();
    towns = seed + 70;
    survey();
    for (int via = 0; via < towns; via++)
        relax(via);
    print_checksum(checksum());
}
