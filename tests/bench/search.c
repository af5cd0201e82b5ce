/* search: early exits. Find patterns in a text, and keys in a sorted table by halving. */
#include "bench.h"

enum { CAPACITY = 45000, KEYS = 4096 };
static char text[CAPACITY];
static int keys[KEYS];
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static int match(const char *s, const char *pattern, int n) {
    for (int i = 0; i < n; i++)
        if (s[i] != pattern[i]) return 0;
    return 1;
}

static int occurrences(const char *pattern, int n, int length) {
    int count = 0;
    for (int i = 0; i < length - n; i++)
        if (match(text + i, pattern, n)) count++;
    return count;
}

static int position(int key) {
    int low = 0, high = KEYS;
    while (low < high) {
        int middle = (low + high) >> 1;
        if (keys[middle] == key) return middle;
        if (keys[middle] < key) low = middle + 1;
        else high = middle;
    }
    return -1;
}

int main(void) {
    seed = read_digit();
    int n = seed * 5000;
    for (int i = 0; i < n; i++)
        text[i] = (random16() & 3) + 'a';
    for (int i = 0, key = 0; i < KEYS; i++)
        keys[i] = key += (random16() & 15) + 1;
    unsigned sum = 0;
    for (int i = 0; i < 10; i++)
        sum = sum * 31 + occurrences(text + 100 * i, i + 3, n);
    for (int i = 0; i < n; i++)
        sum = sum * 31 + position(i);
    print_checksum(sum);
}
