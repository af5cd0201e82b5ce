( Type in a screen, change a line of it, show it, and leave. )
: MAIN  3 ^IS  3 ^ES  3 ^VS  QUERY TIB @ C@ .  RP! DESKTOP ;
