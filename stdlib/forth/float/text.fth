\ Reading and printing reals.

PRIVATE
: SIGN? ( c-addr u -- c-addr' u' negative )  \ Take any sign off a string.
   '+' STARTS? IF  FALSE  ELSE  '-' STARTS?  THEN ;
: NEXT-DIGIT? ( c-addr u -- c-addr' u' digit true | c-addr u false )  \ Take a decimal digit off a string.
   DUP IF  OVER C@ '0' - DUP 10 U< IF  >R 1 /STRING R> TRUE EXIT  THEN  DROP  THEN  FALSE ;

VARIABLE TENS ( -- addr )  \ The power of ten that belongs with the digits read.
: +DIGIT ( digit -- )  \ Add a digit to the long integer or, once that has plenty, only note it.
   /LONG @ 328 < IF  10 LONG*+  ELSE  INEXACT +!  1 TENS +!  THEN ;
: READ-DIGITS ( c-addr u -- c-addr' u' n )  \ Take digits off a string, and count them.
   DUP >R  BEGIN  NEXT-DIGIT? WHILE  +DIGIT  REPEAT  R> OVER - ;
: READ-SIGNIFICAND ( c-addr u -- c-addr' u' flag )  \ Take digits with any point among them. True if there were some.
   LONG-CLEAR TENS OFF  READ-DIGITS >R
   '.' STARTS? IF  READ-DIGITS DUP NEGATE TENS +!  R> + >R  THEN  R> 0<> ;
: READ-EXPONENT ( c-addr u -- c-addr' u' )  \ Take any sign and digits, as a power of ten.
   SIGN? 1 OR >R  0 >R  BEGIN  NEXT-DIGIT? WHILE  R> 10 * + 100000000 MIN >R  REPEAT  2R> * TENS +! ;
: READ>F ( negative -- ) ( F: -- r )  \ Push the real that has been read.
   TENS @ LONG>F ?FNEGATE ;

: LETTER? ( c-addr u char -- c-addr' u' flag )  \ Take a letter off a string, in either case.
   DUP >R STARTS? ?DUP 0= IF  R@ 32 + STARTS?  THEN  RDROP ;
: REAL? ( c-addr u -- flag ) ( F: -- r | )  \ Push the real that a name spells, such as 1.5E0, if it spells one.
   SIGN? >R  OVER C@ '.' <> >R  READ-SIGNIFICAND R> AND >R  'E' LETTER? R> AND >R  READ-EXPONENT
   NIP 0= R> AND  R> OVER IF  READ>F  ELSE  DROP  THEN ;

VARIABLE 'PRECISION ( -- addr )  \ Holds what PRECISION gives.
15 'PRECISION !
: PRECISION ( -- u )  \ How many significant digits are printed.
   'PRECISION @ ;
: SET-PRECISION ( u -- )  \ Choose how many significant digits are printed, from 1 to 40.
   1 MAX 40 MIN 'PRECISION ! ;

\ The text is built where the long integer was, once that has given up its digits.
40 BUFFER: FIGURES ( -- addr )  \ The digits being printed.
: +CHAR ( char -- )  \ Add to the text.
   LONG /LONG @ + C!  1 /LONG +! ;
: +CHARS ( c-addr u -- )  \ Add to the text.
   TUCK LONG /LONG @ + SWAP CMOVE  /LONG +! ;
: BUILT ( -- c-addr u )  \ The text.
   LONG /LONG @ ;
: BUILT. ( -- )  \ Print the text, and a space.
   BUILT TYPE SPACE ;

: SPECIAL-TEXT ( -- c-addr u ) ( F: r -- r )  \ The name of a real that is not finite.
   NAN? IF  S" NaN"  ELSE  S" -Inf" FSIGN? 1+ /STRING  THEN ;
: >FIGURES ( -- n true | false ) ( F: r -- )  \ Start the text. Give the point's place, unless the text is complete.
   FINITE? IF  FIGURES PRECISION F>DIGITS TRUE  /LONG OFF  FSIGN? IF  '-' +CHAR  THEN
   ELSE  FALSE  /LONG OFF  SPECIAL-TEXT +CHARS  THEN  FDROP ;
: SIGNIFICANT ( -- u )  \ How many digits there are, but for trailing zeros.
   PRECISION BEGIN  DUP WHILE  DUP FIGURES + 1- C@ '0' = WHILE  1-  REPEAT THEN ;
: +FIGURES ( end start -- )  \ Add some of the digits, which have zeros on either side.
   BEGIN  2DUP > WHILE  DUP PRECISION U< IF  DUP FIGURES + C@  ELSE  '0'  THEN +CHAR  1+  REPEAT  2DROP ;
: +POINTED ( u n -- )  \ Add u digits, with a point after n of them.
   DUP 1 < IF  '0' +CHAR  THEN  DUP 0 +FIGURES  '.' +CHAR  +FIGURES ;
: +EXPONENT ( n -- )  \ Add an exponent.
   'E' +CHAR  10 SIGNED-TEXT +CHARS ;
: +EXPONENTIAL ( n u -- )  \ Add digits whose point belongs at n, with u of them before it.
   PRECISION OVER +POINTED  - +EXPONENT ;

: F. ( -- ) ( F: r -- )  \ Print a real with no exponent, and a space.
   >FIGURES IF  SIGNIFICANT SWAP +POINTED  THEN  BUILT. ;
: FS. ( -- ) ( F: r -- )  \ Print a real with one digit before the point, an exponent and a space.
   >FIGURES IF  1 +EXPONENTIAL  THEN  BUILT. ;

SHARED
EXPORT F. FS. PRECISION SET-PRECISION
