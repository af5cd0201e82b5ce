/* tally: strings. Split a text into words, fold their case, and count them in a hash table. */
#include "bench.h"

struct entry { int length; const char *word; int count; };

enum { CAPACITY = 40000, ENTRIES = 4096 };
static char text[CAPACITY];
static struct entry table[ENTRIES];
static unsigned seed;

static unsigned random8(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 24;
}

static void compose(char *s, int n) {
    for (char *p = s; p < s + n; p++)
        *p = "etaETo  "[random8() & 7];
}

static int lower(int c) { return c >= 'A' && c <= 'Z' ? c + 32 : c; }

static unsigned hash(const char *s, int n) {
    unsigned sum = 5381;
    for (const char *p = s; p < s + n; p++)
        sum = sum * 33 + lower(*p);
    return sum;
}

static int same(const char *a, int m, const char *b, int n) {
    if (m != n) return 0;
    for (int i = 0; i < n; i++)
        if (lower(a[i]) != lower(b[i])) return 0;
    return 1;
}

static struct entry *entry(unsigned u) { return &table[u & (ENTRIES - 1)]; }

static int suits(const char *s, int n, struct entry *e) {
    return e->count == 0 || same(s, n, e->word, e->length);
}

static void note(const char *s, int n) {
    unsigned u = hash(s, n);
    while (!suits(s, n, entry(u)))
        u++;
    struct entry *e = entry(u);
    e->count++;
    e->word = s;
    e->length = n;
}

static void tally(const char *s, int n) {
    for (;;) {
        while (n && *s == ' ') s++, n--;
        const char *word = s;
        while (n && *s != ' ') s++, n--;
        if (s == word) return;
        note(word, s - word);
    }
}

static unsigned checksum(void) {
    unsigned sum = 0;
    for (int i = 0; i < ENTRIES; i++)
        sum = sum * 31 + entry(i)->count;
    return sum;
}

int main(void) {
    seed = read_digit();
    int n = seed * 4000;
    memset(table, 0, sizeof table);
    compose(text, n);
    for (int round = 0; round < 8; round++)
        tally(text, n);
    print_checksum(checksum());
}
