\ A string that was interpreted, and a literal that is patched, are both still there.
s" transient" 2constant greeting
variable operand
: answer  [ here cell+ operand ! ] 1 ;
: main  greeting type space  answer .  42 operand @ !  answer . cr ;
