\ test: dialect fig
\ test: mode 3
: MAIN  $" Carry on?" QUESTION-BOX IF 5 ELSE 6 THEN RETURN-CODE ! ;
