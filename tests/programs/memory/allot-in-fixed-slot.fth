\ test: slot 512
\ The dictionary and the heap share a slot that cannot grow, in either order.
: TAKE ( u -- ior )  ALLOCATE NIP ;
: MAIN  16 TAKE THROW  100000 ALLOT  100000 TAKE .  400000 ['] ALLOT CATCH . DROP
   400000 TAKE .  100000 ['] ALLOT CATCH . CR ;
