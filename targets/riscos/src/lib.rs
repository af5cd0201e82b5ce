//! RISC OS file formats: Absolutes, sprites, zips and disc images.
