\ The words for reals that are not in the standard.

T{ FLOAT FLOAT% -> 8 4 8 }T
T{ 3E F2* F>S  8E F2/ F>S  5E F**2 F>S  0.25E 1/F F>S -> 6 4 25 4 }T
T{ 1E 2E FTUCK F>S F>S F>S -> 2 1 2 }T
