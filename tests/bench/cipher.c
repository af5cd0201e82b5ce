/* cipher: bytes, and state in variables. Encrypt a buffer with RC4, and encode it in base 64. */
#include "bench.h"

enum { CAPACITY = 27000 };
static unsigned char message[CAPACITY], encoded[2 * CAPACITY], box[256], *out;
static unsigned x, y;

static unsigned fetch(unsigned i) { return box[i & 255]; }

static void exchange(unsigned i, unsigned j) {
    unsigned first = fetch(i), second = fetch(j);
    box[j & 255] = first;
    box[i & 255] = second;
}

static void schedule(unsigned key) {
    for (int i = 0; i < 256; i++)
        box[i] = i;
    unsigned j = 0;
    for (int i = 0; i < 256; i++) {
        j += key + fetch(i);
        exchange(i, j);
    }
    x = y = 0;
}

static unsigned key_byte(void) {
    y += fetch(++x);
    exchange(x, y);
    return fetch(fetch(x) + fetch(y));
}

static void encrypt(unsigned char *s, int n) {
    for (unsigned char *p = s; p < s + n; p++)
        *p ^= key_byte();
}

static void put_digit(unsigned u) {
    *out++ = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"[u & 63];
}

static void encode(const unsigned char *s, int n) {
    out = encoded;
    for (const unsigned char *p = s; p < s + n; p += 3) {
        unsigned u = p[0] << 16 | p[1] << 8 | p[2];
        put_digit(u >> 18);
        put_digit(u >> 12);
        put_digit(u >> 6);
        put_digit(u);
    }
}

int main(void) {
    int key = read_digit(), n = key * 3000;
    schedule(key);
    memset(message, 0, n);
    unsigned sum = 0;
    for (int round = 0; round < 8; round++) {
        encrypt(message, n);
        encode(message, n);
        for (unsigned char *p = encoded; p < out; p++)
            sum = sum * 31 + *p;
    }
    print_checksum(sum);
}
