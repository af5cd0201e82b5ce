\ The library does the same, with cells that a loop has left on the data stack.
: MAIN  3000 0 DO I LOOP  3000 N>R NR>  DUP .  1 DO + LOOP . CR ;
