\ test: says bad-file-name.fth:2:20: Bad file name
S" " R/O OPEN-FILE THROW
