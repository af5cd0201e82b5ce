\ test: dialect armforth
\ Words that print their own names, from name fields that were taken while building.
: ME  LATEST [COMPILE] LITERAL ; IMMEDIATE
: COLOUR  <BUILDS LATEST , DOES> @ ID. ;
COLOUR RED  COLOUR GREEN
: GREET  ME ID. ;
: INITIAL  ME 1+ C@ 127 AND EMIT ;
: MAIN  GREEN RED GREET INITIAL CR ;
