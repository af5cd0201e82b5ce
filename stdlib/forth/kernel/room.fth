\ Finding room in memory. docs/images.md shows where things lie.
\ A floating dictionary grows up through the slot, and RESERVE takes blocks from the top down.

ON-MACHINE BUILDING? FALSE
ON-MACHINE TRIM NOOP
ON-MACHINE EXPOSE NOOP
ON-MACHINE MENTION NOOP
ON-MACHINE DISTANCE -

$8000 CONSTANT APPLICATION ( -- addr )  \ Where the program starts in memory.
: MEMORY-NEEDED ( -- addr )  \ The end of the memory that start-up made sure of.
   APPLICATION $4C + @ ;
2048 CONSTANT HEADROOM ( -- u )  \ What is kept free above the dictionary, for PAD.
VARIABLE CEILING ( -- addr )  \ The lowest address that RESERVE has taken, or 0.

: RAM-LIMIT ( -- addr )  \ The end of the slot.
   OS_GetEnv NIP ;
: GROW ( addr -- )  \ Ask for the slot to reach an address, if it does not.
   DUP RAM-LIMIT U> IF  APPLICATION - -1 XWimp_SlotSize  THEN  DROP ;
: FREE-END ( -- addr )  \ The end of the memory that nothing has reserved.
   CEILING @ ?DUP 0= IF RAM-LIMIT THEN ;
: MEASURE ( -- )  \ Bring DP-LIMIT up to date.
   DP-FLOATS @ IF  FREE-END HEADROOM - DP-LIMIT !  THEN ;
: UNUSED ( -- u )  \ How many bytes of dictionary are free.
   MEASURE DP-LIMIT @ HERE - ;

: ?ROOM ( u -- )  \ Fail unless the dictionary has, or can be given, room for u more bytes.
   DUP DP-LIMIT @ HERE - U> IF
      DP-FLOATS @ CEILING @ 0= AND IF  DUP HERE + HEADROOM + GROW  THEN
      DUP UNUSED U> -8 Z" Dictionary full" ?FAIL
   THEN  DROP ;

: FREE-START ( -- addr )  \ The lowest address that RESERVE may take.
   DP-FLOATS @ IF  HERE HEADROOM + ALIGNED  ELSE  MEMORY-NEEDED  THEN ;
: CARVE ( u -- addr )  \ Take the top of the free memory.
   FREE-END SWAP -  DUP CEILING !  MEASURE ;
: EXTEND ( u -- addr | 0 )  \ Take memory by growing the slot.
   FREE-END CEILING !  RAM-LIMIT TUCK + DUP GROW  RAM-LIMIT U> 0= AND ;
: RESERVE ( u -- addr | 0 )  \ Take memory for good. It works only in a finished program.
   DUP $10000000 U> IF  DROP 0 EXIT  THEN
   ALIGNED  FREE-END FREE-START - >R
   DUP 2* R@ U< IF  CARVE  ELSE
      DUP EXTEND ?DUP IF  NIP  ELSE  DUP R@ U< IF  CARVE  ELSE  DROP 0  THEN THEN
   THEN  RDROP ;

: USER-HERE ( -- addr )  \ The next free address in the dictionary.
   HERE EXPOSE ;
: PAD ( -- addr )  \ A scratch area a little above the dictionary, which moves as that grows.
   USER-HERE 260 + -4 AND ;
