\ Comparing and searching strings.

: COMPARE ( c-addr1 u1 c-addr2 u2 -- n )  \ 0 if two strings are the same, or -1 or 1 as the first sorts before or after.
   ROT 2DUP SWAP - >R  MIN 0 ?DO
      OVER I + C@  OVER I + C@ -  ?DUP IF  NIP NIP 0< 1 OR UNLOOP RDROP EXIT  THEN
   LOOP
   2DROP R> ?DUP IF  0< 1 OR  ELSE  0  THEN ;
: SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )  \ Find the second string in the first, and give the rest from there.
   DUP 0= IF  2DROP DUP 0< 0= EXIT  THEN
   2>R 2DUP BEGIN  DUP R@ >= WHILE
      OVER C@ 2R@ DROP C@ = IF
         OVER R@ 2R@ COMPARE 0= IF  2SWAP 2DROP RDROP RDROP TRUE EXIT  THEN
      THEN  1 /STRING
   REPEAT  2DROP RDROP RDROP FALSE ;
: -TRAILING ( c-addr u1 -- c-addr u2 )  \ Leave off a string's trailing spaces.
   BEGIN  DUP 0> WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;
