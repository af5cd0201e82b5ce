\ The line editor.
\ test: dialect armforth
: SHOW ( line -- )  SCR @ .LINE 124 EMIT ;
: LINES ( -- )  4 0 DO I SHOW LOOP ;
: CURSOR ( before after line -- )  >R  CR SPACE OVER .STR 95 EMIT DUP .STR  64 SWAP LEN - SWAP LEN - SPACES  SPACE R> . ;
: FILLED ( -- )  EDITOR 2 CLEAR  $" sixty-four characters are copied, whatever follows them in memory" 4 + 15 -MOVE ;

T{ FILLED  15 SHOW -> ." sixty-four characters are copied, whatever follows them in memor|" }T
I{ EDITOR 1 CLEAR  0 P zero^ 1 P one^ 2 P two and two^ LINES -> ." zero|one|two and two||" }I
I{ 1 S LINES  1 D LINES -> ." zero||one|two and two|zero|one|two and two||" }I
I{ 0 H 3 R 1 E LINES -> ." zero||two and two|zero|" }I
I{ 0 D 2 I LINES -> ." |two and two|zero|zero|" }I
I{ 15 P end^ 15 D 15 SHOW  15 I 15 SHOW  14 S 15 SHOW -> ." |end||" }I
I{ 1 T  R# @ -> $" " $" two and two" 1 CURSOR 64 }I
I{ 3 M  #LOCATE  #LEAD TYPE  #LAG NIP -> $" two" $"  and two" 1 CURSOR 3 1 ." two" 61 }I
I{ TOP F two^ N B -> $" two" $"  and two" 1 CURSOR  $" two and two" $" " 1 CURSOR  $" two and " $" two" 1 CURSOR }I
I{ C twenty-^ -> $" two and twenty-" $" two" 1 CURSOR }I
I{ TOP X and ^ -> $" two " $" twenty-two" 1 CURSOR }I
I{ TILL -^ -> $" two " $" two" 1 CURSOR }I
I{ 2 DELETE 1 SHOW -> ." twtwo|" }I
I{ TOP F zero^ FIND R# @  1LINE 0= R# @ -> $" zero" $" " 2 CURSOR 196 1 256 }I
I{ $" abcde" COUNT $" cd" COUNT MATCH  $" abcde" COUNT $" x" COUNT MATCH -> -1 4 0 5 }I
I{ 47 TEXT held/ 0 R 0 SHOW  1 LINE -> ." held|" 1 BLOCK 64 + }I
I{ 1 20 COPY  EMPTY-BUFFERS  0 20 .LINE -> ." held" }I
I{ 20 SCR ! TOP L -> 20 LIST 0 M }I
FORTH
