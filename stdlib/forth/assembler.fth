\ The macro assembler.
