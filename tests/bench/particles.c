/* particles: an array of structures. Balls fall and bounce in a box, in fixed point. */
#include "bench.h"

struct ball { int x, y, dx, dy, bounces; };

enum { CAPACITY = 400, SIDE = 65536 };
static struct ball balls[CAPACITY];
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static int speed(void) { return (random16() & 1023) - 512; }

static void launch(struct ball *b) {
    b->x = random16();
    b->y = random16();
    b->dx = speed();
    b->dy = speed();
    b->bounces = 0;
}

static int outside(int position) { return position < 0 || position >= SIDE; }

static void bounce(struct ball *b, int *velocity) {
    *velocity = -*velocity;
    b->bounces++;
}

static void drift(struct ball *b) {
    int x = b->x + b->dx;
    if (outside(x)) bounce(b, &b->dx); else b->x = x;
}

static void fall(struct ball *b) {
    b->dy -= 9;
    int y = b->y + b->dy;
    if (outside(y)) bounce(b, &b->dy); else b->y = y;
}

static void step(int n) {
    for (struct ball *b = balls; b < balls + n; b++) {
        drift(b);
        fall(b);
    }
}

static unsigned checksum(int n) {
    unsigned sum = 0;
    for (struct ball *b = balls; b < balls + n; b++)
        sum = ((sum * 31 + b->x) * 31 + b->y) * 31 + b->bounces;
    return sum;
}

int main(void) {
    seed = read_digit();
    int n = seed * 60;
    for (struct ball *b = balls; b < balls + n; b++)
        launch(b);
    for (int turn = 0; turn < 600; turn++)
        step(n);
    print_checksum(checksum(n));
}
