\ DOES> that runs twice on one word, and a defining word made by a defining word.
: twice  create ,  does> @ 1+  does> @ 2* ;
20 twice changeable  changeable constant first-result
: kind  create ,  does>  create @ , ,  does> 2@ * ;
3 kind triple  5 triple fifteen

: main  first-result .  changeable .  fifteen . cr ;
