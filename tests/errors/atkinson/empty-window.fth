0 5 NEWTXTWIND THIN
\ test: says from 1 to 1,024 columns and rows
