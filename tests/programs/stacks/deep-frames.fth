\ Each level takes one cell of return stack in plain code, and more once optimised.
VARIABLE LEFT  VARIABLE A  VARIABLE B
: DOWN ( x -- x' )  LEFT @ IF  -1 LEFT +!  DUP A +!  RECURSE  DUP B +!  A @ XOR 3 *  THEN ;
: KEEP ( -- )  LEFT @ IF  -1 LEFT +!  LEFT @ DUP * RECURSE  B @ XOR 3 * B !  THEN ;
: MAIN  24000 LEFT !  1 DOWN DROP  8000 LEFT !  KEEP  LEFT @ 0= . CR ;
