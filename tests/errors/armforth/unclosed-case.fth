CASE: X  DUP
\ test: says :1:1: This list has no CASE;
