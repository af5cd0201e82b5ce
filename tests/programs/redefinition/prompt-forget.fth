\ Built-in words can be forgotten, and those that are left can still be vectored.
\ test: dialect armforth
\ test: mode 4
: STEP  1+ ;
: WALK  0 4 0 DO STEP LOOP . ;
: STRIDE  5 + ;
: LATER  WALK WALK ;
