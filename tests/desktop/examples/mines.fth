\ test: dialect armforth
\ The clock is stopped, so that the game is always the same.
: NEVER ( -- 0 )  0 ;
ASSIGN TIME TO-DO NEVER
FLOAD" ../../../examples/mines.fth"
