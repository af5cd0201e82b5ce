\ RISC OS: SWIs, files, the program's arguments and BASIC's keywords.
