\ Arrays whose first index is not 0. Each folds its bias into its base, which then points at other data.
VARIABLE TOTAL  VARIABLE YEARS
CREATE RAIN 4 CELLS ALLOT   CREATE SUN 4 CELLS ALLOT
: RAIN[] ( 3..6 -- addr )  3 - CELLS RAIN + ;
: SUN[] ( 5..8 -- addr )  CELLS [ SUN 5 CELLS - ] LITERAL + ;
: RANGE ( lo hi "name" -- )  HERE >R OVER - 1+ CELLS ALLOT  R> SWAP CELLS - CREATE , DOES> @ SWAP CELLS + ;
10 13 RANGE WIND[]
: RECORD  4 0 DO  I 10 * I 3 + RAIN[] !  I 100 * I 5 + SUN[] !  I I 10 + WIND[] !  1 YEARS +!  LOOP ;
: SUM  4 0 DO  RAIN I CELLS + @  SUN I CELLS + @ +  I 10 + WIND[] @ +  TOTAL +!  LOOP ;
: MAIN  0 TOTAL !  0 YEARS !  RECORD SUM  TOTAL ? YEARS ?  7 SUN CELL+ !  9 6 SUN[] +!  SUN CELL+ ? CR ;
