PAD OPENTXTWIND
\ test: says That is not a text window
