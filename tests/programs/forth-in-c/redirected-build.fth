\ An action that the build gives EMIT is kept, and the error for a missing file is shown on the console.
\ test: status 1
: LOUD  DUP 96 > 32 * - <EMIT> ;
' LOUD CFA 'EMIT !
: MAIN  ." loud" CR  FILE-OUTPUT ." lost" ;
