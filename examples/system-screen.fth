\ ARMForth itself, with the whole screen. Words defined above this line would be built in.

4 CREATE-PROG
