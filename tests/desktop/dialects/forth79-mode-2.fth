\ test: dialect forth79
\ test: mode 2
: MAIN  ." Name? " PAD 9 EXPECT CR  ." Hello, " PAD 3 TYPE SPACE  32767 1 + . CR ;
