\ Arithmetic, logic and comparison. OPAQUE keeps the optimiser from working a result out in advance.
0 VARIABLE NOTHING
: OPAQUE  NOTHING @ +  0 NOTHING +! ;
T{ 3 4 +  3 4 -  -3 4 * -> 7 -1 -12 }T
T{ 5 1+  5 1-  5 2+  5 2- -> 6 4 7 3 }T
T{ -5 2*  -5 4*  -5 2/  -5 4/ -> -10 -20 -3 -2 }T
T{ 5 NEGATE  -5 ABS  -6 DABS  5 ABS -> -5 5 6 5 }T
T{ -1 2 MIN  -1 2 MAX -> -1 2 }T
T{ 7 2 /  -7 2 /  7 -2 /  -7 -2 / -> 3 -3 -3 3 }T
T{ 7 2 MOD  -7 2 MOD  7 -2 MOD  -7 -2 MOD -> 1 -1 1 -1 }T
T{ -7 OPAQUE 2 OPAQUE /MOD  7 OPAQUE -2 M/ -> -1 -3 1 -3 }T
T{ &80000000 OPAQUE -1 OPAQUE /MOD -> 0 &80000000 }T
T{ -1 OPAQUE 16 U/  -1 -2 OPAQUE M/MOD -> 15 &FFFFFFF 1 1 }T
T{ 7 0 OPAQUE U/ 2DROP DEPTH -> 0 }T
T{ 65536 65537 U*  -3 5 M* -> 65536 -15 }T
T{ 10 3 4 */  10 3 4 */MOD -> 7 2 7 }T
T{ 65536 65537 2 */ -> 32768 }T
T{ -1 5 +-  1 5 +-  -1 -5 D+- -> -5 5 5 }T
T{ 12 10 AND  12 10 OR  12 10 XOR  0 COM -> 8 14 6 -1 }T
T{ 1 31 <<  -16 28 >>  -16 2 >>> -> &80000000 15 -4 }T
T{ 1 32 OPAQUE <<  -1 32 >>  -1 32 >>> -> 0 0 -1 }T
T{ &12345678 >><<  &1234 >< -> &56781234 &3412 }T
T{ TRUE FALSE -> 1 0 }T
T{ 1 1 =  1 2 =  1 1 <>  1 2 <> -> 1 0 0 1 }T
T{ -1 1 <  1 1 <  -1 1 >  2 1 > -> 1 0 0 1 }T
T{ 1 1 <=  2 1 <=  1 1 >=  1 2 >= -> 1 0 1 0 }T
T{ &80000000 1 <  &80000000 1 U<  1 -1 U< -> 1 0 1 }T
T{ 0 0=  5 0=  -1 0<  0 0<  1 0>  0 0>  0 NOT  7 NOT -> 1 0 1 0 1 0 1 0 }T
