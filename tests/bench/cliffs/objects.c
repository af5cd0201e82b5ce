/* Classes as tables of functions of several types, with static objects and allocated ones. */
#include "bench.h"
typedef struct object Object;
typedef struct { unsigned w, h; } Extent;
typedef struct {
    size_t size;
    void (*init)(int, Object *);
    void (*nudge)(int, int, Object *);
    Extent (*extent)(Object *);
    int (*hit)(int, int, Object *);
} Class;
struct object { const Class *class; int x, y, w, h; };

static char heap[2000] __attribute__((aligned(4))), *top = heap;
static Object *new(const Class *class) {
    Object *o = (Object *)top;
    if ((top += class->size) > heap + sizeof heap) __builtin_trap();
    o->class = class;
    return o;
}

static void place(int n, Object *o) { o->x = n; o->y = n >> 1; }
static void move(int dx, int dy, Object *o) { o->y += dy; o->x += dx; }
static Extent point_extent(Object *o) { (void)o; return (Extent){ 1, 1 }; }
static int hit(int x, int y, Object *o) {
    Extent e = o->class->extent(o);
    return (e.h > (unsigned)(y - o->y)) & (e.w > (unsigned)(x - o->x));
}
static void square_init(int n, Object *o) { place(n, o); o->w = n + 3; }
static Extent square_extent(Object *o) { return (Extent){ o->w, o->w }; }
static void wall_init(int n, Object *o) { place(n, o); o->w = n; o->h = (n & 7) + 20; }
static void stay(int dx, int dy, Object *o) { (void)dx; (void)dy; (void)o; }
static Extent wall_extent(Object *o) { return (Extent){ o->w, o->h }; }
static const Class point = { 12, place, move, point_extent, hit };
static const Class square = { 16, square_init, move, square_extent, hit };
static const Class wall = { 20, wall_init, stay, wall_extent, hit };

enum { POPULATION = 48 };
static Object cursor = { .class = &point }, player = { .class = &square }, border = { .class = &wall };
static Object *world[POPULATION] = { &cursor, &player, &border };
static void populate(int n) {
    for (int i = 3; i < POPULATION; i++) world[i] = new(i & 1 ? &square : i & 2 ? &wall : &point);
    for (int i = 0; i < POPULATION; i++) world[i]->class->init(n + i, world[i]);
}
static unsigned step(unsigned sum, int t) {
    for (int i = 0; i < POPULATION; i++) {
        world[i]->class->nudge((t & 2) - 1, (t & 1) * 2 - 1, world[i]);
        if (world[i]->class->hit(t & 63, 25, world[i])) {
            Extent e = world[i]->class->extent(world[i]);
            sum += e.w + e.h;
        }
    }
    return sum;
}
int main(void) {
    int n = read_digit();
    unsigned sum = 0;
    populate(n);
    for (int t = 0; t < n * 100; t++) sum = step(sum, t);
    print_checksum(sum);
}
