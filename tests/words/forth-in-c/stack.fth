\ The two stacks.
T{ 1 DUP  2 3 DROP  4 5 SWAP  6 7 OVER -> 1 1 2 5 4 6 7 6 }T
T{ 1 2 3 ROT -> 2 3 1 }T
T{ 0 ?DUP 5 ?DUP -> 0 5 5 }T
T{ 1 2 DDUP  3 4 DDROP -> 1 2 1 2 }T
T{ 10 20 30 1 PICK  4 PICK -> 10 20 30 30 10 }T
T{ 1 2 3 4 5 4 ROLL -> 1 3 4 5 2 }T
T{ DEPTH 7 DEPTH -> 0 7 2 }T
T{ 1 2 3 SP! ?STACK -> }T
T{ 5 6 SP@ @ -> 5 6 6 }T
T{ SP@ S0 =  SP0 @ S0 = -> 1 1 }T
: BORROW  >R R@ 1+ R> ;
T{ 7 BORROW -> 8 7 }T
: RETURN-TOP  >R RP@ @ R> DROP ;
T{ 9 RETURN-TOP  RP@ R0 @ > -> 9 0 }T
T{ 1 2 3 .S -> ." 1 2 3 " 1 2 3 }T
T{ 1 2 3 .SL .S .SS @  .SR .S .SS @ -> ." 3 2 1 1 2 3 1 " 1 2 3 1 0 }T
T{ .S -> }T
