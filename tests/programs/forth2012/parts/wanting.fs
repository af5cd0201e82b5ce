REQUIRE counted.fs  NEEDS ../parts/counted.fs
