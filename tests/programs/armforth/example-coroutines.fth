\ The example prints what it should.
FLOAD" ../../../examples/coroutines.fth"
