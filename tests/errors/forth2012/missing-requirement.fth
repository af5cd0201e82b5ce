\ test: says cannot find the file `absent.fs`
REQUIRE absent.fs
