\ Printing numbers. All of them are single.

PUBLIC
EXPORT BASE DECIMAL HEX . U. .R U.R DEC. H. ? <# HOLD HLD

: OCTAL ( -- )  \ Use base eight.
   8 BASE ! ;
: # ( u1 -- u2 )  \ Format one more digit.
   RADIX (U/MOD) SWAP >DIGIT HOLD ;
: #S ( u -- 0 )  \ Format the remaining digits, at least one.
   0 #S DROP ;
: SIGN ( n u -- u )  \ Put a minus sign in front, if n is negative.
   SWAP SIGN ;
: #> ( u -- addr n )  \ Finish formatting, and give the text.
   DROP HELD ;
