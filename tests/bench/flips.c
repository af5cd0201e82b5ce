/* flips: small arrays. Count the most pancake flips that any ordering needs. */
#include "bench.h"

enum { CAPACITY = 16 };
static int order[CAPACITY], work[CAPACITY], size, most;
static unsigned total;

static void exchange(int *a, int *b) {
    int first = *a;
    *a = *b;
    *b = first;
}

static void reverse(int last) {
    for (int *low = work, *high = work + last; high > low; low++, high--)
        exchange(high, low);
}

static int flips(void) {
    for (int i = 0; i < size; i++)
        work[i] = order[size - 1 - i];
    int n = 0;
    for (; work[0]; n++)
        reverse(work[0]);
    return n;
}

static void score(void) {
    int n = flips();
    total += n;
    if (n > most) most = n;
}

static void permute(int from) {
    if (from == size) {
        score();
        return;
    }
    for (int i = from; i < size; i++) {
        exchange(&order[from], &order[i]);
        permute(from + 1);
        exchange(&order[from], &order[i]);
    }
}

int main(void) {
    size = read_digit() + 3;
    most = total = 0;
    for (int i = 0; i < size; i++)
        order[i] = i;
    permute(0);
    print_checksum(total * 31 + most);
}
