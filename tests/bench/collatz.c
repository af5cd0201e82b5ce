/* collatz: branches on arithmetic alone. Count hailstone steps, and take square roots. */
#include "bench.h"

static int steps(unsigned n) {
    int count = 0;
    for (; n != 1; count++)
        n = n & 1 ? 3 * n + 1 : n >> 1;
    return count;
}

static unsigned square_root(unsigned rest) {
    unsigned root = 0;
    for (unsigned bit = 1u << 30; bit; bit >>= 2) {
        if (rest < root + bit) {
            root >>= 1;
        } else {
            rest -= root + bit;
            root = (root >> 1) + bit;
        }
    }
    return root;
}

int main(void) {
    unsigned sum = 0;
    int n = read_digit() * 2000;
    for (int i = 1; i < n; i++) {
        sum = sum * 31 + steps(i);
        sum += square_root(sum);
    }
    print_checksum(sum);
}
