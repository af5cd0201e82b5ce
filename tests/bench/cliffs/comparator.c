/* A recursive sort that is given its comparison as a pointer. */
#include "bench.h"
typedef int (*Order)(int, int);
static void exchange(int *a, int *b) { int t = *a; *a = *b; *b = t; }
static int *partition(int *lo, int *hi, Order before) {
    int *mid = lo;
    for (int *p = lo; p != hi; p++)
        if (before(*p, *hi)) exchange(mid++, p);
    exchange(mid, hi);
    return mid;
}
static void sort(int *lo, int *hi, Order before) {
    if (lo < hi) {
        int *mid = partition(lo, hi, before);
        sort(lo, mid - 1, before);
        sort(mid + 1, hi, before);
    }
}

enum { SIZE = 600 };
static int items[SIZE];
static unsigned seed, sum;
static void each(void (*action)(int *)) { for (int *p = items; p != items + SIZE; p++) action(p); }
static void randomise(int *p) { seed = seed * 1664525 + 1013904223; *p = seed >> 16; }
static void tally(int *p) { sum = sum * 33 + *p; }
static int less(int a, int b) { return a < b; }
static int greater(int a, int b) { return a > b; }
static int by_low_byte(int a, int b) { return (a & 255) < (b & 255); }
static void trial(Order before) { each(randomise); sort(items, items + SIZE - 1, before); each(tally); }
int main(void) {
    int n = seed = read_digit();
    for (int i = 0; i < n; i++) { trial(less); trial(greater); trial(by_low_byte); }
    print_checksum(sum);
}
