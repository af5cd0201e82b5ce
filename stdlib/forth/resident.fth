\ The interactive system that runs on the RISC OS machine.
