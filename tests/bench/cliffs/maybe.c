/* Lookups that give a flag, and an item through a pointer. */
#include "bench.h"
enum { BUCKETS = 256 };
static int keys[BUCKETS], values[BUCKETS];
static unsigned bucket(unsigned key) { return (key ^ key >> 5) & (BUCKETS - 1); }
static unsigned next_bucket(unsigned i) { return (i + 1) & (BUCKETS - 1); }
static void enter(int x, int key) {
    unsigned i = bucket(key);
    while (keys[i]) i = next_bucket(i);
    keys[i] = key;
    values[i] = x;
}
static int lookup(int key, int *x) {
    for (unsigned i = bucket(key); keys[i]; i = next_bucket(i))
        if (keys[i] == key) { *x = values[i]; return 1; }
    return 0;
}

typedef struct node { int key, item; struct node *left, *right; } Node;
static Node nodes[200], *root;
static int used;
static void insert(int x, int key) {
    Node **link = &root;
    while (*link) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
    nodes[used] = (Node){ key, x, 0, 0 };
    *link = nodes + used++;
}
static int holder(int x, Node *node, int *key) {
    if (!node) return 0;
    if (node->item == x) { *key = node->key; return 1; }
    return holder(x, node->left, key) || holder(x, node->right, key);
}

static void populate(int n) {
    memset(keys, 0, sizeof keys);
    for (int i = 0; i < 150; i++) { n = (n * 109 + 57) & 1023; enter(i, n + 1); insert(i, n + 1); }
}
static int either(int key, int *x) { return lookup(key, x) || lookup(key + 1, x); }
static unsigned survey(unsigned sum) {
    int x;
    for (int i = 1; i < 1000; i++) sum += either(i, &x) ? x : 1;
    for (int i = 0; i < 200; i += 5) {
        if (holder(i, root, &x)) sum ^= x;
        if (lookup(i * 3, &x)) sum += x;
    }
    return sum;
}
int main(void) {
    int n = read_digit();
    unsigned sum = 0;
    populate(n);
    for (int i = 0; i < n * 4; i++) sum = survey(sum);
    print_checksum(sum);
}
