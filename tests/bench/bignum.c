/* bignum: carries. Add numbers of many 16-bit digits, and multiply them by small ones. */
#include "bench.h"

enum { CAPACITY = 400 };
static unsigned first[CAPACITY], second[CAPACITY];
static int size;

static void set(unsigned u, unsigned *number) {
    memset(number, 0, size * sizeof *number);
    *number = u;
}

static void add(const unsigned *from, unsigned *to) {
    unsigned carry = 0;
    for (int i = 0; i < size; i++) {
        carry += from[i] + to[i];
        to[i] = carry & 65535;
        carry >>= 16;
    }
}

static void scale(unsigned u, unsigned *number) {
    unsigned carry = 0;
    for (unsigned *p = number; p < number + size; p++) {
        carry += u * *p;
        *p = carry & 65535;
        carry >>= 16;
    }
}

int main(void) {
    size = read_digit() * 40;
    set(0, first);
    set(1, second);
    for (int i = 1; i < 600; i++) {
        add(first, second);
        add(second, first);
        scale(i, first);
    }
    unsigned sum = 0;
    for (int i = 0; i < size; i++)
        sum = sum * 31 + first[i];
    print_checksum(sum);
}
