//! The RISC OS VDU driver and its frame buffer.
