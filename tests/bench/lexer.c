/* lexer: a state machine, written with switch, that finds names, numbers, strings and comments. */
#include "bench.h"

enum { BETWEEN, IN_NAME, IN_NUMBER, IN_STRING, IN_ESCAPE, IN_COMMENT };

enum { CAPACITY = 40000 };
static char text[CAPACITY];
static unsigned seed, names, strings, total, number;

static unsigned random8(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 24;
}

static void compose(char *s, int n) {
    for (char *p = s; p < s + n; p++)
        *p = "abcdefxyz0123456789     ''\\#;;;+"[random8() & 31];
}

static int is_digit(int c) { return c >= '0' && c <= '9'; }
static int is_letter(int c) { return c >= 'a' && c <= 'z'; }

static int start(int c) {
    if (is_letter(c)) { names++; return IN_NAME; }
    if (is_digit(c)) { number = c - '0'; return IN_NUMBER; }
    switch (c) {
    case '\'': return IN_STRING;
    case '#': return IN_COMMENT;
    default: return BETWEEN;
    }
}

static int name_char(int c) { return is_letter(c) || is_digit(c) ? IN_NAME : start(c); }

static int number_char(int c) {
    if (is_digit(c)) { number = number * 10 + c - '0'; return IN_NUMBER; }
    total += number;
    return start(c);
}

static int string_char(int c) {
    switch (c) {
    case '\'': strings++; return BETWEEN;
    case '\\': return IN_ESCAPE;
    default: return IN_STRING;
    }
}

static int transition(int state, int c) {
    switch (state) {
    case BETWEEN: return start(c);
    case IN_NAME: return name_char(c);
    case IN_NUMBER: return number_char(c);
    case IN_STRING: return string_char(c);
    case IN_ESCAPE: return IN_STRING;
    default: return c == ';' ? BETWEEN : IN_COMMENT;
    }
}

static int scan(int state, const char *s, int n) {
    for (const char *p = s; p < s + n; p++)
        state = transition(state, *p);
    return state;
}

int main(void) {
    seed = read_digit();
    int n = seed * 4000, state = BETWEEN;
    compose(text, n);
    for (int round = 0; round < 20; round++)
        state = scan(state, text, n);
    print_checksum(((state * 31 + names) * 31 + strings) * 31 + total);
}
