FLOAD" loads-itself.fth"
\ test: says it loads itself without end
\ test: says loaded from
