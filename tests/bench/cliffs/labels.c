/* Short strings: numbers as text, padded, joined and ranked. */
#include "bench.h"
typedef unsigned char Char;
typedef unsigned __attribute__((may_alias)) Word;
/* In place of a library. */
__attribute__((optimize("no-tree-loop-distribute-patterns"))) void *memcpy(void *to, const void *from, size_t n) {
    Char *d = to;
    const Char *s = from;
    if (!(((size_t)d | (size_t)s) & 3)) for (; n >= 4; n -= 4, d += 4, s += 4) *(Word *)d = *(const Word *)s;
    while (n--) *d++ = *s++;
    return to;
}
static int compare(const Char *a, int m, const Char *b, int n) {
    for (int i = 0, least = m < n ? m : n; i < least; i++)
        if (a[i] != b[i]) return a[i] - b[i];
    return m - n;
}
static unsigned tenth(unsigned n) {
    unsigned q = (n >> 1) + (n >> 2);
    q += q >> 4; q += q >> 8; q += q >> 16; q >>= 3;
    return q + (n - q * 10 > 9);
}
static Char picture[16], *held;
static unsigned digit(unsigned u) { unsigned q = tenth(u); *--held = '0' + u - q * 10; return q; }
static void digits(unsigned u) { do u = digit(u); while (u); }

static Char line[40], best[40];
static int line_length, best_length;
static unsigned sum;
static void append(const void *text, int n) { __builtin_memcpy(line + line_length, text, n); line_length += n; }
static void pad_to(int n) {
    n = n > line_length ? n - line_length : 0;
    memset(line + line_length, '.', n);
    line_length += n;
}
static int money(int n) {
    held = picture + 16;
    unsigned u = digit(digit(n < 0 ? -n : n));
    *--held = '.';
    digits(u);
    if (n < 0) *--held = '-';
    return picture + 16 - held;
}
static int serial(unsigned u) { held = picture + 16; digits(u); return picture + 16 - held; }
static void label(int n) {
    line_length = 0;
    append("item ", 5);
    int length = serial(n * 37 & 1023);
    append(held, length);
    pad_to(12);
    length = money(n * 19 - 30000);
    append(held, length);
}
static void consider(const Char *text, int n) {
    sum += text[n - 1] + n;
    if (compare(text, n, best, best_length) > 0) { best_length = n; __builtin_memcpy(best, text, n); sum += 1000; }
}
int main(void) {
    for (int i = 0, n = read_digit() * 1000; i < n; i++) { label(i); consider(line, line_length); }
    print_checksum(sum);
}
