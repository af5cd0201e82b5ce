\ test: says The search order is empty
: EMPTY 0 SET-ORDER PREVIOUS ; EMPTY
