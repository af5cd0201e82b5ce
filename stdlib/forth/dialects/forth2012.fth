\ Forth-2012. The kernel already follows it, so most of this dialect is a list of names.

LIBRARY common.fth
LIBRARY dialects/forth2012/core.fth
LIBRARY dialects/forth2012/double.fth
LIBRARY dialects/forth2012/environment.fth
LIBRARY dialects/forth2012/float.fth
