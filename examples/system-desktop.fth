\ ARMForth itself, on the desktop, with its usual window. Words defined above this line would be built in.

0 1 CREATE-PROG
