\ Settings are listed by their offsets from an origin, one byte each, and changed both ways.
CREATE ORIGIN
VARIABLE WIDE  VARIABLE HIGH  VARIABLE DEEP
: OFFSET, ( addr -- )  ORIGIN - C, ;
CREATE SETTINGS  WIDE OFFSET, HIGH OFFSET, DEEP OFFSET, ALIGN
: SETTING ( n -- addr )  SETTINGS + C@ ORIGIN + ;
: VOLUME ( -- n )  WIDE @ HIGH @ * DEEP @ * ;
: MAIN  2 WIDE ! 3 HIGH ! 4 DEEP !
   6 0 DO  1 I 3 MOD SETTING +!  VOLUME .  1 HIGH +!  LOOP  1 SETTING ? CR ;
