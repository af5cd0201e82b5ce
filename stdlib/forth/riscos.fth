\ RISC OS for every dialect: SWIs, files, the program's arguments and BASIC's keywords.

LIBRARY riscos/files.fth
LIBRARY riscos/swis.fth
LIBRARY riscos/environment.fth
LIBRARY riscos/basic.fth
LIBRARY riscos/graphics.fth
LIBRARY riscos/input.fth
LIBRARY riscos/functions.fth
LIBRARY riscos/eval.fth
LIBRARY riscos/channels.fth
PRIVATE
