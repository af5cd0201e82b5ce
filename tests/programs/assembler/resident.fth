\ test: dialect armforth
\ test: mode 4
\ test: target riscpc
\ The system keeps its target, and an error leaves no trace of the assembler or the half-made word.
