\ The example prints what it should.
FLOAD" ../../../examples/assembler.fth"
