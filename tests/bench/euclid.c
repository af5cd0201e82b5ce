/* euclid: division. Greatest common divisors, modular powers and sums of digits. */
#include "bench.h"

static int radix, modulus;

static int gcd(int a, int b) {
    while (b) {
        int rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static int digit_sum(int n) {
    int sum = 0;
    for (; n; n /= radix)
        sum += n % radix;
    return sum;
}

static int times(int a, int b) { return a * b % modulus; }

static int power(int base, int exponent) {
    int result = 1;
    for (; exponent; exponent >>= 1) {
        if (exponent & 1) result = times(result, base);
        base = times(base, base);
    }
    return result;
}

int main(void) {
    int digit = read_digit();
    radix = digit + 5;
    modulus = digit * 6000 + 11;
    unsigned sum = 0;
    for (int i = 1; i < digit * 1000; i++) {
        sum = sum * 31 + gcd(i * 7919, modulus + i);
        sum = sum * 31 + digit_sum(i * i);
        sum = sum * 31 + power(i, i);
    }
    print_checksum(sum);
}
