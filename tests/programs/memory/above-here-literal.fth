\ An address well above HERE is compiled as a literal.
: TABLE ( i -- addr )  CELLS [ HERE 20000 + ALIGNED ] LITERAL + ;
: MAIN  1000 0 DO  I 6 * I TABLE !  LOOP  0  1000 0 DO  I TABLE @ +  LOOP  . CR ;
