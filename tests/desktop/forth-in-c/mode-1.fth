\ The prompt, with output sent to a file and back.
0 1 CREATE-PROG
