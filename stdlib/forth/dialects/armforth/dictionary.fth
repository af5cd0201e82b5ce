\ Looking into the dictionary, and vocabularies.
\ A name field address is a name token, and a parameter field lies 8 bytes after its code field.

PUBLIC
EXPORT CONTEXT CURRENT VOC-LINK FENCE FORGET DEFINITIONS STATE [ ] IMMEDIATE >BODY EXECUTE [']
VARIABLE WIDTH ( -- addr )  \ The most characters of a name that are kept. Changing it has no effect.
255 WIDTH !

SYNONYM FORTH FIG-FORTH
: ' ( "name" -- cfa )  \ The code field address of a word, compiled as a number if compiling.
   ' ?LITERAL, ; IMMEDIATE

: LATEST ( -- nfa )  \ The name field of the newest word in the CURRENT vocabulary.
   CURRENT @ @ EXPOSE ;
: PFA ( nfa -- pfa )  \ From a name field to its parameter field.
   NAME>XT EXPOSE >BODY ;
: CFA ( pfa -- cfa )  \ From a parameter field to its code field.
   8 - EXPOSE ;
: NFA ( pfa -- nfa )  \ From a parameter field to its name field.
   8 - >NAME DUP ?RANGE EXPOSE ;
: LFA ( pfa -- lfa )  \ From a parameter field to its link field, which holds the name field before.
   NFA NAME>LINK ;
SYNONYM TRAVERSE CROSS-NAME
: ID. ( nfa -- )  \ Print a word's name, and a space.
   NAME>STRING TYPE SPACE ;

SYNONYM SMUDGE FIG-SMUDGE
: HIDE ( "name" -- )  \ Make searches pass a word over from now on.
   NEED-WORD HIDE-NAME ;

PRIVATE
: FIG-FOUND ( nt|0 -- cfa count 1 | 0 )  \ What -FIND gives.
   DUP IF  DUP NAME>XT EXPOSE  SWAP C@ 1  THEN ;
PUBLIC
: -FIND ( "name" -- cfa count true | false )  \ Look up the next name. The count byte has &40 set if it is immediate.
   PARSE-NAME 2DUP >WORD DROP FIND-NAME FIG-FOUND ;
: -IFIND ( str -- cfa count true | false )  \ The same, for a name in a string.
   $@ FIND-NAME FIG-FOUND ;
: (FIND) ( str nfa -- cfa length true | false )  \ Look up a name, from a name field back.
   >R $@ R> $20 FIND-IN-CHAIN  DUP IF  DUP NAME>XT EXPOSE  SWAP NAME>STRING NIP 1  THEN ;
: FIND ( "name" -- cfa | 0 )  \ The code field address of the next name, if it is a word.
   PARSE-NAME FIND-NAME DUP IF  NAME>XT EXPOSE  THEN ;
