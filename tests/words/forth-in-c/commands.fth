\ RISC OS's commands. commands.in is typed.
T{ S" Echo hello" DROP EXECF -> ." hello" 10 EMIT 13 EMIT 0 0 }T
T{ S" Error 77 Oh dear" DROP EXECF -> 77 1 }T
T{ QUIET SHELL VERBOSE  S" Shell$Test" GETENV TYPE -> ." set" }T

\ The emulator has no redirection, so this stands in for a command that prints a phrase.
: PRETEND  TYPE  0 S" ForthScrap" DROP CREATEF DROP  DUP S" 6 7 *" WRITEF DDROP  CLOSEF DDROP ;
: SERVED  S" Wimp$Scrap" UNSETENV  ASSIGN OSCLI TO-DO PRETEND  S" Phrase" SERVENT ;
T{ SERVED  0 S" ForthScrap" DROP OPENF -> ." Phrase { > ForthScrap }" 42 2 1 }T
