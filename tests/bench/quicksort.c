/* quicksort: sort an array three ways, with the comparison given as a function pointer. */
#include "bench.h"

enum { CAPACITY = 9000 };
static int items[CAPACITY];
static unsigned seed;
static int (*precedes)(int, int);

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static void quick(int *first, int *last) {
    if (first >= last) return;
    int *left = first, *right = last, pivot = first[(last - first) >> 1];
    do {
        while (precedes(*left, pivot)) left++;
        while (precedes(pivot, *right)) right--;
        if (left <= right) {
            int x = *left;
            *left++ = *right;
            *right-- = x;
        }
    } while (left <= right);
    quick(first, right);
    quick(left, last);
}

static void sort(int n, int (*order)(int, int)) {
    precedes = order;
    quick(items, items + n - 1);
}

static int less(int a, int b) { return a < b; }
static int greater(int a, int b) { return a > b; }
static int low_byte_less(int a, int b) { return (a & 255) < (b & 255); }

static unsigned sort_round(unsigned sum, int n, int (*order)(int, int)) {
    for (int *p = items; p < items + n; p++)
        *p = random16();
    sort(n, order);
    for (int *p = items; p < items + n; p++)
        sum = sum * 31 + *p;
    return sum;
}

int main(void) {
    seed = read_digit();
    int n = seed * 1200;
    unsigned sum = sort_round(0, n, less);
    sum = sort_round(sum, n, greater);
    print_checksum(sort_round(sum, n, low_byte_less));
}
