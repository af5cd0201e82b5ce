\ test: mode 3
: MAIN ( -- )  $" Carry on?" QUESTION-BOX IF 1 ELSE 2 THEN  $" Sure?" QUESTION-BOX IF 10 + THEN  RETURN-CODE ! ;
