\ A file is required once however it is named, and again after a marker has removed it.
VARIABLE LOADS
MARKER AFRESH
REQUIRE parts/counted.fs  S" ./parts/wanting.fs" REQUIRED  LOADS @
AFRESH
REQUIRE parts/counted.fs  LOADS @
INCLUDE parts/counted.fs  S" parts/counted.fs" INCLUDED  LOADS @
CONSTANT THIRD CONSTANT SECOND CONSTANT FIRST
: MAIN FIRST . SECOND . THIRD . CR ;
