\ Busy loops that expect built-in tokens are given new ones, which change the depth or a definition.
\ test: dialect forth2012
\ test: mode 4
DEFER ACTION
: STEP ( n -- n' )  1+ ;
: DOUBLE ( n -- n' )  2* ;
: APPLY ( n -- n' )  >R R@ ACTION STEP R> DROP ;
: WALK ( n -- n' )  5 0 DO  APPLY STEP  LOOP ;
: BOTH ( -- )  ['] DOUBLE IS ACTION 1 WALK .  ['] NEGATE IS ACTION 1 WALK . ;
CREATE TABLE  ' DOUBLE , ' STEP , ' NEGATE ,
: RUN {: n | sum -- sum :}  0 TO sum  9 0 DO  n I 3 MOD CELLS TABLE + @ EXECUTE STEP sum + TO sum  LOOP  sum ;
