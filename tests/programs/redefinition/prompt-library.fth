\ Built-in words follow library words that are vectored at the prompt, until FORGET or COLD puts them back.
\ test: mode 4
CREATE FROM 1 , 2 ,  CREATE INTO 0 , 0 ,
: HALF ( n -- n/2 )  2 / ;
: HALVES  4 1 DO I 10 * HALF . LOOP ;
: COPY  1 FROM +!  FROM INTO 2 CELLS MOVE  INTO ? ;
