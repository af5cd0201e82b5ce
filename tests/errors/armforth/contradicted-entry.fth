: A ; : B ;  ' A 5 CREATE-PROG
\ test: says --entry B contradicts
\ test: entry B
