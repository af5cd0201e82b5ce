FLOAD" ../../../examples/primes.fth"
