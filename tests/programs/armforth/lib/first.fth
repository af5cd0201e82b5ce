1 CONSTANT ONE  0 VARIABLE LOADS
FLOAD" second.fth
;S
Nothing after that is read.
