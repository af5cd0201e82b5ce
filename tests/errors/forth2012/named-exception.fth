\ test: says named-exception.fth:3:7: Out of cheese
S" Out of cheese" EXCEPTION CONSTANT EMPTY  S" Other" EXCEPTION DROP
EMPTY THROW
