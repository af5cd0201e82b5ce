\ Strings that are kept outlast many that are not.
S" first " 2CONSTANT ONE
: CHURN  400 0 DO  S\" S\" a string that nothing keeps\" 2DROP" EVALUATE  LOOP ;
CHURN
CREATE TWO  S" second " , ,
CHURN
C" third" CONSTANT THREE
CHURN
: MAIN  ONE TYPE  TWO 2@ TYPE  THREE COUNT TYPE CR ;
