\ Turning numbers into text.

VARIABLE BASE ( -- addr )  \ The base in which numbers are read and printed.
: DECIMAL ( -- )  \ Use base ten.
   10 BASE ! ;
: HEX ( -- )  \ Use base sixteen.
   16 BASE ! ;
DECIMAL

: RADIX ( -- u )  \ The base, but never one in which a number would have no end.
   BASE @ 2 UMAX ;
: >DIGIT ( u -- char )  \ The character for a digit.
   DUP 9 > IF 7 + THEN '0' + ;
: LAST-DIGIT ( u base -- char u' )  \ Take the last digit off a number. A constant divisor is the quicker.
   DUP 10 = IF  DROP 10 (U/MOD)  ELSE  (U/MOD)  THEN  SWAP >DIGIT SWAP ;

\ Single numbers have a buffer of their own, so that . can be used between <# and #>.
36 BUFFER: DIGITS ( -- addr )  \ Room for a sign and 32 digits.
: UNSIGNED-TEXT ( u base -- c-addr u )  \ The digits of a number.
   >R  DIGITS 36 + SWAP
   BEGIN  R@ (U/MOD) >R  >DIGIT SWAP 1- TUCK C!  R> DUP 0= UNTIL
   RDROP DROP  DIGITS 36 + OVER - ;
: SIGNED-TEXT ( n base -- c-addr u )  \ The sign and digits of a number.
   OVER >R  SWAP ABS SWAP UNSIGNED-TEXT  R> 0< IF  -1 /STRING  OVER '-' SWAP C!  THEN ;

: TYPE-RIGHT ( c-addr u width -- )  \ Print a string at the right of a field.
   OVER - SPACES TYPE ;
: . ( n -- )  \ Print a number, and a space.
   RADIX SIGNED-TEXT TYPE SPACE ;
: U. ( u -- )  \ Print an unsigned number, and a space.
   RADIX UNSIGNED-TEXT TYPE SPACE ;
: .R ( n width -- )  \ Print a number at the right of a field.
   >R RADIX SIGNED-TEXT R> TYPE-RIGHT ;
: U.R ( u width -- )  \ Print an unsigned number at the right of a field.
   >R RADIX UNSIGNED-TEXT R> TYPE-RIGHT ;
: DEC. ( n -- )  \ Print a number in decimal, and a space.
   10 SIGNED-TEXT TYPE SPACE ;
: H. ( u -- )  \ Print an unsigned number in hexadecimal, and a space.
   16 UNSIGNED-TEXT TYPE SPACE ;
: ? ( addr -- )  \ Print the number in a cell.
   @ . ;
: .S ( ... -- ... )  \ Print the depth of the stack and its items, the top one last.
   '<' EMIT DEPTH 0 .R '>' EMIT SPACE  DEPTH 0 MAX 0 ?DO  I' I - 1- PICK .  LOOP ;

256 CONSTANT /HOLD ( -- u )  \ The longest text that <# ... #> can make.
/HOLD WINDOW-BUFFER: PICTURE ( -- addr )  \ Where it is made, from the end backwards.
VARIABLE HLD ( -- addr )  \ The address of the latest character of a number being formatted.

: <# ( -- )  \ Start formatting a number, from its last digit.
   PICTURE /HOLD + HLD ! ;
: HOLD ( char -- )  \ Put a character in front of the number being formatted.
   HLD @ 1-  DUP PICTURE - /HOLD U< 0= IF  -17 Z" The formatted number is too long, or <# is missing" FAIL  THEN
   DUP HLD ! C! ;
: HOLDS ( c-addr u -- )  \ Put a string in front of the number being formatted.
   BEGIN  DUP WHILE  1- 2DUP + C@ HOLD  REPEAT  2DROP ;
: SIGN ( n -- )  \ Put a minus sign in front, if n is negative.
   0< IF '-' HOLD THEN ;
: WIDE-DIGIT ( ud1 -- ud2 char )  \ Take the last digit off a double.
   RADIX UD/MOD ROT >DIGIT ;
: # ( ud1 -- ud2 )  \ Format one more digit.
   DUP IF  WIDE-DIGIT  ELSE  DROP RADIX LAST-DIGIT 0 ROT  THEN  HOLD ;
: #S ( ud -- 0 0 )  \ Format the remaining digits, at least one.
   DUP IF  BEGIN  WIDE-DIGIT HOLD  DUP 0= UNTIL  THEN  DROP
   BEGIN  RADIX LAST-DIGIT SWAP HOLD  DUP 0= UNTIL  0 ;
: HELD ( -- c-addr u )  \ The text so far.
   HLD @  PICTURE /HOLD + OVER - ;
: #> ( ud -- c-addr u )  \ Finish formatting, and give the text.
   2DROP HELD ;

: D.R ( d width -- )  \ Print a double at the right of a field.
   >R  TUCK DABS <# #S ROT SIGN #>  R> TYPE-RIGHT ;
: D. ( d -- )  \ Print a double, and a space.
   0 D.R SPACE ;
