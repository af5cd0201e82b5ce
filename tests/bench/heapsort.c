/* heapsort: computed indices. Sort an array of pseudo-random cells through a binary heap. */
#include "bench.h"

enum { CAPACITY = 18000 };
static int items[CAPACITY];
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static void exchange(int i, int j) {
    int first = items[i];
    items[i] = items[j];
    items[j] = first;
}

static int larger_child(int left, int n) {
    return left + 1 < n && items[left] < items[left + 1] ? left + 1 : left;
}

static void sift(int root, int n) {
    while (2 * root + 1 < n) {
        int child = larger_child(2 * root + 1, n);
        if (items[root] >= items[child]) return;
        exchange(root, child);
        root = child;
    }
}

static void sort(int n) {
    for (int i = n >> 1; i >= 0; i--)
        sift(i, n);
    for (int i = n - 1; i >= 1; i--) {
        exchange(0, i);
        sift(0, i);
    }
}

int main(void) {
    seed = read_digit();
    int n = seed * 2000;
    for (int i = 0; i < n; i++)
        items[i] = random16();
    sort(n);
    unsigned sum = 0;
    for (int i = 0; i < n; i++)
        sum = sum * 31 + items[i];
    print_checksum(sum);
}
