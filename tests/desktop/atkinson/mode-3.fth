\ A task whose only window is a text window.
20 3 NEWTXTWIND Log
: MAIN ( -- )  Log OPENTXTWIND  Log SETTXTWIND  TRUE .  EVENT-LOOP ;
" Logger" ' MAIN 3 CREATE-PROG
