\ With no prompt to go back to, QUIT ends the program.
: MAIN ." before" CR QUIT ." after" CR ;
