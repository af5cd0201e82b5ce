/* tree: structures and pointers. Build a binary search tree, look keys up, and walk it. */
#include "bench.h"

struct node { int key; struct node *left, *right; };

enum { CAPACITY = 9000 };
static struct node pool[CAPACITY], *unused_node, *root;
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static struct node *new_node(int key) {
    struct node *node = unused_node++;
    node->key = key;
    node->left = node->right = 0;
    return node;
}

static struct node **locate(int key) {
    struct node **link = &root;
    while (*link && (*link)->key != key)
        link = key < (*link)->key ? &(*link)->left : &(*link)->right;
    return link;
}

static void insert(int key) {
    struct node **link = locate(key);
    if (!*link) *link = new_node(key);
}

static int height(struct node *node) {
    if (!node) return 0;
    int left = height(node->left), right = height(node->right);
    return (left > right ? left : right) + 1;
}

static unsigned walk(unsigned sum, struct node *node) {
    if (!node) return sum;
    return walk(walk(sum, node->left) * 31 + node->key, node->right);
}

int main(void) {
    seed = read_digit();
    int n = seed * 1000;
    unused_node = pool;
    root = 0;
    for (int i = 0; i < n; i++)
        insert(random16());
    unsigned sum = 0;
    for (int i = 0; i < 4 * n; i++)
        if (*locate(random16())) sum++;
    for (int i = 0; i < 10; i++)
        sum = walk(sum * 31 + height(root), root);
    print_checksum(sum);
}
