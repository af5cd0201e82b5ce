: MAIN ;  $" Window" $" Task" ' MAIN 78 2 CREATE-PROG
\ test: says needs the address of a window block
