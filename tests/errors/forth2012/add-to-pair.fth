\ test: says +TO needs a value or a local of one cell
1. 2VALUE PAIR  1 +TO PAIR
