\ test: says Two hexadecimal digits must follow x
: MAIN S\" \xZZ" ;
