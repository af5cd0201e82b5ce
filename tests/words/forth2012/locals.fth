\ Locals.

: ORDERED {: a b | c -- b a c :} b a c ;
T{ 1 2 ORDERED -> 2 1 0 }T
: REVERSED LOCALS| a b | a b ;
T{ 1 2 REVERSED -> 2 1 }T
: LOCAL PARSE-NAME (LOCAL) ; IMMEDIATE
: MY-OWN LOCAL x LOCAL y [ 0 0 (LOCAL) ] x y - ;
T{ 1 5 MY-OWN -> 4 }T
: CHANGED { a } a 2* TO a  3 +TO a  a ;
T{ 5 CHANGED -> 13 }T
: SPREAD { a \ the first
           b ( the second )
           -- n } a b - ;
T{ 9 2 SPREAD -> 7 }T
: TYPED { D: d W: n C: c | D: e } e  d n M+ TO e  e c ;
T{ 5. 2 'x' TYPED -> 0. 7. 'x' }T
: HYPOTENUSE { F: a n F: b } a a F* b b F* F+ FSQRT TO a  a F>S n ;
T{ 3E 1 4E HYPOTENUSE -> 5 1 }T

\ A local hides a word or a number, for as long as its definition or its branch lasts.
3 VALUE a
: HIDING { dup 10 a } 10 dup a [ a ] LITERAL ;
T{ 1 2 9 HIDING a 10 -> 2 1 9 3 3 10 }T
: BRANCHES { x } x IF 5 { x } x ELSE x THEN x ;
T{ 1 BRANCHES 0 BRANCHES -> 5 1 0 0 }T
: AFTER-LOOP {: :} 0 ?DO I { a } a LOOP a ;
T{ 2 AFTER-LOOP -> 0 1 3 }T
: OTHER-TO { x } x TO a ;
T{ 8 OTHER-TO a -> 8 }T

: LATER { x } x 0< IF -1 EXIT THEN  x x * { y } y 50 > IF y EXIT THEN  y 1+ { z } x y z + + ;
T{ -1 LATER 8 LATER 2 LATER -> -1 64 11 }T
: LATE DUP 0= ?EXIT { n } n n + ;
T{ 0 LATE 4 LATE -> 0 8 }T
: LOOPS { n | sum } n 0 DO n 0 DO I J * +TO sum  sum 20 > IF sum UNLOOP UNLOOP EXIT THEN LOOP LOOP sum ;
T{ 3 LOOPS 5 LOOPS -> 9 22 }T
: PARKED { a b } a >R b R@ a + R> ;
T{ 1 2 PARKED -> 2 2 1 }T
: FIBONACCI { n } n 2 < IF n ELSE n 1- RECURSE n 2 - RECURSE + THEN ;
T{ 15 FIBONACCI -> 610 }T
: SCALER { factor } CREATE factor , DOES> { n addr } addr @ n * ;
6 SCALER SIXFOLD
T{ 7 SIXFOLD -> 42 }T
: THROWER { x y } x y + THROW ;
: CATCHER { x } 1 +TO x  x 10 ['] THROWER CATCH NIP NIP x ;
T{ 4 CATCHER -> 15 5 }T
: MANY { a b c d e f g h i j k l m n o p } p o n m l k j i h g f e d c b a ;
T{ 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 MANY -> 16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 }T
