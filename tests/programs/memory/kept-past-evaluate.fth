\ A kept string outlasts those that the program interprets.
S" Title" 2CONSTANT TITLE
: MAIN  400 0 DO  S\" S\" a string that nothing keeps\" 2DROP" EVALUATE  LOOP  TITLE TYPE CR ;
