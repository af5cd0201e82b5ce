1 IF
\ test: says :1:3: That word can be used only inside a definition (error 17)
