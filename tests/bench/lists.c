/* lists: linked lists. Build one, merge-sort it and reverse it, several times over. */
#include "bench.h"

struct node { struct node *next; int key; };

enum { CAPACITY = 9000 };
static struct node pool[CAPACITY], *unused_node;
static unsigned seed;

static unsigned random16(void) {
    seed = seed * 1664525 + 1013904223;
    return seed >> 16;
}

static struct node *cons(struct node *list, int key) {
    struct node *node = unused_node++;
    node->key = key;
    node->next = list;
    return node;
}

static struct node *build(int n) {
    struct node *list = 0;
    unused_node = pool;
    for (int i = 0; i < n; i++)
        list = cons(list, random16());
    return list;
}

static struct node *cut(struct node *slow) {
    for (struct node *fast = slow->next; fast && fast->next; fast = fast->next->next)
        slow = slow->next;
    struct node *second = slow->next;
    slow->next = 0;
    return second;
}

static struct node *merge(struct node *a, struct node *b) {
    struct node *head, **tail = &head;
    while (a && b) {
        if (a->key < b->key) {
            struct node *least = a;
            a = b;
            b = least;
        }
        *tail = b;
        tail = &b->next;
        b = b->next;
    }
    *tail = a ? a : b;
    return head;
}

static struct node *sort(struct node *list) {
    if (!list || !list->next) return list;
    struct node *second = cut(list);
    list = sort(list);
    return merge(list, sort(second));
}

static struct node *reverse(struct node *list) {
    struct node *done = 0;
    while (list) {
        struct node *next = list->next;
        list->next = done;
        done = list;
        list = next;
    }
    return done;
}

int main(void) {
    seed = read_digit();
    int n = seed * 1000;
    unsigned sum = 0;
    for (int round = 0; round < 6; round++)
        for (struct node *p = reverse(sort(build(n))); p; p = p->next)
            sum = sum * 31 + p->key;
    print_checksum(sum);
}
