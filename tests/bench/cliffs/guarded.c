/* A short, hot function under a handler in a loop, with gcc's own light setjmp. */
#include "bench.h"
enum { OVERDRAWN = 1, TOO_LARGE };
static void **handler;
static int thrown;
static __attribute__((noreturn, noinline)) void throw(int code) { thrown = code; __builtin_longjmp(handler, 1); }

static int balances[16];
static unsigned seed, refusals;
static unsigned random16(void) { seed = seed * 1664525 + 1013904223; return seed >> 16; }
static int *account(int n) { return balances + (n & 15); }
static int limited(int amount) { if (amount > 250) throw(TOO_LARGE); return amount; }
static void withdraw(int amount, int n) { if (amount > *account(n)) throw(OVERDRAWN); *account(n) -= amount; }
static int deposit(int amount, int n) { return *account(n) += amount; }
static int transfer(int amount, int from, int to) { withdraw(limited(amount), from); return deposit(amount, to); }
static unsigned attempt(unsigned sum) {
    void *frame[5], **outer = handler;
    unsigned r = random16();
    handler = frame;
    if (__builtin_setjmp(frame)) refusals += thrown;
    else sum += transfer(r & 255, r >> 8, r >> 12);
    handler = outer;
    return sum;
}
int main(void) {
    int n = seed = read_digit();
    unsigned sum = 0;
    for (int i = 0; i < 16; i++) *account(i) = 2000;
    for (int i = 0; i < n * 8000; i++) sum = attempt(sum);
    print_checksum(sum);
    print_checksum(refusals);
}
