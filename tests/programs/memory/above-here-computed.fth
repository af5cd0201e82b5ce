\ The address that is kept lies in the dictionary, and the offset that takes it above is added later.
HERE CONSTANT MARK
VARIABLE OFFSET  600 OFFSET !
: SCRATCH ( -- addr )  MARK OFFSET @ + ;
: MAIN  SCRATCH 1000 [CHAR] x FILL  SCRATCH 5 TYPE  7 . CR ;
