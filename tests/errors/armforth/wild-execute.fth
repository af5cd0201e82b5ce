12345678 EXECUTE
\ test: says :1:10: build-time code failed
