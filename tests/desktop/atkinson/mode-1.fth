\ A window is made and printed in from the prompt.
0 1 CREATE-PROG
