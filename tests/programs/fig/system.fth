( The interactive system has 16-bit cells too. )
\ test: mode 4
: BUILT-IN  300 300 * ;
