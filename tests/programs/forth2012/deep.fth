\ The default stacks allow 2,000 nested calls, each inside a loop and with cells waiting.
: dive ( n -- sum )  dup 0= if exit then  1 0 do  dup dup 1- recurse + nip  loop ;
: main  depth 2000 + dive . cr ;
