/* spigot: division by a variable. Work out the digits of e, four at a time. */
#include "bench.h"

enum { CAPACITY = 900 };
static int terms[CAPACITY + 1];
static int base4;

static int next_digits(int n) {
    int carry = 0;
    for (int i = n; i >= 2; i--) {
        carry += terms[i] * base4;
        terms[i] = carry % i;
        carry /= i;
    }
    return carry;
}

int main(void) {
    int n = read_digit() * 100;
    base4 = 10000;
    for (int i = 0; i <= n; i++)
        terms[i] = 1;
    unsigned sum = 0;
    for (int i = 0; i < n >> 1; i++)
        sum = sum * 31 + next_digits(n);
    print_checksum(sum);
}
