/* life: five nested loops. Conway's game on a board whose edges wrap round. */
#include "bench.h"

enum { SIDE = 64, AREA = SIDE * SIDE };
static unsigned char boards[2 * AREA], *board = boards, *next_board = boards + AREA;
static unsigned seed;

static unsigned random1(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 31;
}

static int wrap(int n) { return n & (SIDE - 1); }
static int offset(int row, int column) { return wrap(row) * SIDE + wrap(column); }
static int alive(int row, int column) { return board[offset(row, column)]; }

static int crowd(int row, int column) {
    int n = 0;
    for (int j = -1; j < 2; j++)
        for (int i = -1; i < 2; i++)
            n += alive(row + j, column + i);
    return n;
}

static int fate(int row, int column) {
    int n = crowd(row, column);
    return n == 3 ? 1 : n == 4 ? alive(row, column) : 0;
}

static void generation(void) {
    for (int row = 0; row < SIDE; row++)
        for (int column = 0; column < SIDE; column++)
            next_board[offset(row, column)] = fate(row, column);
    unsigned char *old = board;
    board = next_board;
    next_board = old;
}

int main(void) {
    int digit = seed = read_digit();
    for (int i = 0; i < AREA; i++)
        board[i] = random1();
    for (int turn = 0; turn < digit * 4; turn++)
        generation();
    unsigned sum = 0;
    for (int i = 0; i < AREA; i++)
        sum = sum * 31 + board[i];
    print_checksum(sum);
}
