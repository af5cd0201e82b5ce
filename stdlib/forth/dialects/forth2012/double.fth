\ The Double-Number word set and its extensions.

PUBLIC
EXPORT 2CONSTANT 2VARIABLE 2VALUE 2LITERAL 2ROT
EXPORT D+ D- M+ M*/ DNEGATE DABS D2* D2/ DMIN DMAX D>S D0= D0< D= D< DU< D. D.R

\ Beyond the standard.
EXPORT UD/MOD
: D<> ( d1 d2 -- flag )  \ True if the two differ.
   D= 0= ;
: D> ( d1 d2 -- flag )  \ True if d1 is greater than d2.
   2SWAP D< ;
: D>= ( d1 d2 -- flag )  \ True if d1 is at least d2.
   D< 0= ;
: D<= ( d1 d2 -- flag )  \ True if d1 is at most d2.
   2SWAP D< 0= ;
: DU> ( ud1 ud2 -- flag )  \ True if ud1 is greater than ud2, unsigned.
   2SWAP DU< ;
: DU>= ( ud1 ud2 -- flag )  \ True if ud1 is at least ud2, unsigned.
   DU< 0= ;
: DU<= ( ud1 ud2 -- flag )  \ True if ud1 is at most ud2, unsigned.
   2SWAP DU< 0= ;
: D0<> ( d -- flag )  \ True if not zero.
   D0= 0= ;
: D0> ( d -- flag )  \ True if greater than zero.
   0 0 2SWAP D< ;
: D0>= ( d -- flag )  \ True unless negative.
   D0< 0= ;
: D0<= ( d -- flag )  \ True if zero or negative.
   1 0 D< ;
: UD.R ( ud width -- )  \ Print an unsigned double at the right of a field.
   >R <# #S #> R> TYPE-RIGHT ;
: UD. ( ud -- )  \ Print an unsigned double, and a space.
   <# #S #> TYPE SPACE ;
: 2, ( x1 x2 -- )  \ Lay a pair in the dictionary, for 2@.
   , , ;
