\ An xt that is stored in disguise still works.
: secret  ." found" cr ;
' secret invert constant hidden
: main  hidden invert execute ;
