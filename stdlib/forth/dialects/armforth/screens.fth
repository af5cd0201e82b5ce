\ Screens. One that no file has is error 6, until CREATE-SCREEN makes it.

PUBLIC
EXPORT B/BUF B/SCR S/FILE FIRST LIMIT USE PREV OFFSET SCR R#
EXPORT BLOCK BUFFER UPDATE <UPDATE> FLUSH SAVE-BUFFERS EMPTY-BUFFERS R/W <R/W> CREATE-SCREEN
EXPORT LOAD THRU --> (LINE) .LINE INDEX TRIAD
SCREENS-MUST-EXIST ON

: +BUF ( addr1 -- addr2 flag )  \ Step round to the next screen buffer. The flag is 0 if that is PREV's.
   +BUF >FLAG ;
: LIST ( n -- )  \ Show a screen, put its number in SCR, and use base ten.
   DECIMAL LIST ;
