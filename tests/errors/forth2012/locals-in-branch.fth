\ test: says locals-in-branch.fth:2:11: The first locals must come before any open control structure
: MAIN IF { a } a THEN ;
