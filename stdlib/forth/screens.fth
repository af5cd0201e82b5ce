\ Screens: their files, their buffers, loading and listing them, and the line editor.
\ The words are private, with Forth-2012's meanings, for each dialect to export.

LIBRARY screens/files.fth
LIBRARY screens/buffers.fth
LIBRARY screens/loading.fth
LIBRARY screens/listing.fth
LIBRARY screens/editor.fth
PRIVATE
