\ test: mode 2
\ The words that wait let other tasks run, and take no time meanwhile.
: MAIN ( -- )
   KEY DROP  200 INKEY .  500 INKEY .  NOWIMPS ." away" KEY . WIMPS  ." back"  S" Set Mark 1" OSCLI ;
