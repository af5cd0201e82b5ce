\ euclid: division. Greatest common divisors, modular powers and sums of digits.

0 value radix

: gcd ( a b -- n )  begin  dup  while  tuck mod  repeat  drop ;
: digit-sum ( n -- sum )  0 swap  begin  dup  while  radix /mod  >r + r>  repeat  drop ;

0 value modulus
: mod* ( a b -- n )  * modulus mod ;

: power ( base exponent -- n )
   1 swap  begin  dup  while
      dup 1 and if  >r over mod* r>  then
      2/  rot dup mod*  rot rot
   repeat  drop nip ;

: read-digit ( -- n )  key [char] 0 - ;
: mix ( sum x -- sum' )  swap 31 * + ;

: main ( -- )
   read-digit  dup 5 + to radix  dup 6000 * 11 + to modulus
   0 swap 1000 * 1 do
      i 7919 *  modulus i + gcd mix  i i * digit-sum mix  i i power mix
   loop  u. cr ;
