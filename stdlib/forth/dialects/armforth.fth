\ ARMForth, as Robert Turner's manual describes it. docs/armforth.md has our rulings on the manual.

LIBRARY common.fth
LIBRARY dialects/old-forths.fth
LIBRARY dialects/armforth/errors.fth
LIBRARY dialects/armforth/stack.fth
LIBRARY dialects/armforth/arithmetic.fth
LIBRARY dialects/armforth/memory.fth
LIBRARY dialects/armforth/terminal.fth
LIBRARY dialects/armforth/format.fth
LIBRARY dialects/armforth/input.fth
LIBRARY dialects/armforth/dictionary.fth
LIBRARY dialects/armforth/control.fth
LIBRARY dialects/armforth/defining.fth
LIBRARY dialects/armforth/strings.fth
LIBRARY dialects/armforth/commands.fth
LIBRARY dialects/armforth/screens.fth
LIBRARY float/flags.fth
LIBRARY dialects/armforth/system.fth
LIBRARY dialects/armforth/desktop.fth

TRUE FIG-SEARCH !
