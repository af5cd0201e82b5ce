/* Small blocks of many sizes, allocated and freed in no order. */
#include "bench.h"
/* In place of a library. The heap keeps a free list for each size, and a block remembers its size. */
static size_t pool[20000], *pool_top = pool, *bins[32];
static __attribute__((noinline)) void *allocate(size_t bytes) {
    size_t size = (bytes + 11) >> 3, *p;
    if (size >= 32) return 0;
    if ((p = bins[size])) { bins[size] = (size_t *)*p; return p; }
    if (pool_top + size * 2 > pool + 20000) return 0;
    p = pool_top; pool_top += size * 2; *p = size;
    return p + 1;
}
static __attribute__((noinline)) void release(void *block) { size_t *p = block; *p = (size_t)bins[p[-1]]; bins[p[-1]] = p; }

enum { SLOTS = 128 };
static unsigned *held[SLOTS], seed, sum;
static unsigned random16(void) { seed = seed * 1664525 + 1013904223; return seed >> 16; }
static unsigned *make(unsigned n) {
    unsigned *block = allocate((n + 1) * sizeof *block);
    if (!block) __builtin_trap();
    block[0] = n;
    block[n] = n * 3;
    return block;
}
static void discard(unsigned *block) { sum += block[block[0]]; release(block); }
static void turn(void) {
    unsigned r = random16(), **slot = held + (r & (SLOTS - 1));
    if (*slot) discard(*slot);
    *slot = make((r >> 12) + 1);
}
int main(void) {
    int n = seed = read_digit();
    for (int i = 0; i < n * 6000; i++) turn();
    for (int i = 0; i < SLOTS; i++) if (held[i]) discard(held[i]);
    print_checksum(sum);
}
