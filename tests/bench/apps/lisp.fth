\ lisp: a small Lisp with a reader, a printer and a mark-and-sweep collector.

[undefined] cell [if]  1 cells constant cell  [then]
false constant tracing

: error: ( n "name" -- n+1 )  create dup , 1+  does> ( -- )  @ throw ;
1 error: not-a-pair  error: not-a-number  error: unbound  error: wrong-arity
  error: bad-syntax  error: out-of-memory  drop

\ A value is 0 for nil, odd for a number, a symbol's address plus 2, or a pair's address.
begin-structure /pair  field: >car  field: >cdr  field: >seen  end-structure
begin-structure /symbol
   field: s.next  field: s.value  field: s.form  field: s.code  field: s.arity
   field: s.length  12 +field s.text
end-structure
2 constant no-value

: fixnum? ( x -- flag )  1 and 0<> ;
: symbol? ( x -- flag )  3 and 2 = ;
: pair? ( x -- flag )  dup 0<>  swap 3 and 0=  and ;
: box ( n -- x )  2* 1+ ;
: unbox ( x -- n )  dup fixnum? 0= if  not-a-number  then  2/ ;
: ?pair ( x -- x )  dup pair? 0= if  not-a-pair  then ;
: car ( x -- x' )  ?pair >car @ ;
: cdr ( x -- x' )  ?pair >cdr @ ;
: cadr ( x -- x' )  cdr car ;
: record ( symbol -- addr )  2 - ;

\ Symbols
100 constant #symbols
#symbols /symbol * buffer: symbol-space
0 value #interned   0 value symbols
: spelling ( addr -- c-addr u )  dup s.text swap s.length @ ;
: known ( c-addr u -- addr true | false )
   symbols begin  dup while
      >r 2dup r@ spelling compare 0= if  2drop r> true exit  then  r> s.next @
   repeat  nip nip ;
: enrol {: text u | sym -- addr :}
   #interned #symbols =  u 12 >  or if  out-of-memory  then
   symbol-space #interned /symbol * + to sym  #interned 1+ to #interned
   sym /symbol erase  symbols sym s.next !  sym to symbols  no-value sym s.value !
   u sym s.length !  text sym s.text u move  sym ;
: intern ( c-addr u -- symbol )  2dup known if  nip nip  else  enrol  then  2 + ;
: each-symbol ( xt -- )  >r symbols begin  dup while  dup r@ execute  s.next @  repeat  r> 2drop ;
s" t" intern constant 't   s" quote" intern constant 'quote
't 't record s.value !
: truth ( flag -- x )  't and ;

\ The collector
3000 constant #pairs
#pairs /pair * buffer: heap
2000 cells buffer: roots
roots value top   0 value spare   0 value collections
: keep ( x -- )  top !  top cell+ to top ;
: release ( n -- )  cells top swap - to top ;
: mark ( x -- )
   begin  dup pair? while  dup >seen @ 0= while
      true over >seen !  dup >car @ recurse  >cdr @
   repeat then  drop ;
: mark-symbol ( addr -- )  s.value @ mark ;
: reclaim ( pair -- )  spare over >cdr !  to spare ;
: sweep ( -- )
   0 to spare
   heap #pairs /pair * + heap do
      i >seen @ if  false i >seen !  else  i reclaim  then
   /pair +loop ;
: collect ( -- )
   [ tracing ] [if]  ." collecting" cr  [then]
   top roots ?do  i @ mark  cell +loop  ['] mark-symbol each-symbol  sweep
   collections 1+ to collections  spare 0= if  out-of-memory  then ;
: cons ( a d -- pair )
   spare 0= if  2dup keep keep  collect  2 release  then
   spare  dup >cdr @ to spare  tuck >cdr !  tuck >car ! ;

\ The reader
0 value cursor   0 value limit
: peek ( -- char )  cursor limit < if  cursor c@  else  0  then ;
: advance ( -- )  cursor char+ to cursor ;
: blanks ( -- )  begin  peek bl = while  advance  repeat ;
: delimiter? ( char -- flag )  dup bl > 0=  over [char] ( = or  swap [char] ) = or ;
: token ( -- c-addr u )  cursor  begin  peek delimiter? 0= while  advance  repeat  cursor over - ;
: numeral? ( c-addr u -- n true | false )  0 0 2swap >number nip if  2drop false  else  drop true  then ;
: read-atom ( -- x )  token  2dup numeral? if  nip nip box  else  intern  then ;
defer read ( -- x )
: read-list ( -- x )
   blanks  peek [char] ) = if  advance 0 exit  then
   read dup keep  recurse cons  1 release ;
:noname  blanks  peek case
      0 of  bad-syntax  endof
      [char] ) of  bad-syntax  endof
      [char] ( of  advance read-list  endof
      [char] ' of  advance 'quote read 0 cons cons  endof
      read-atom swap
   endcase ; is read

\ The printer
2000 buffer: printed   0 value #printed
: put ( c-addr u -- )  tuck printed #printed + swap move  #printed + to #printed ;
: put-char ( char -- )  printed #printed + c!  #printed 1+ to #printed ;
: put-number ( n -- )  dup abs 0 <# #s rot sign #> put ;
: print ( x -- )
   dup fixnum? if  unbox put-number exit  then
   dup symbol? if  record spelling put exit  then
   [char] ( put-char
   begin  dup pair? while  dup car recurse  cdr  dup if  bl put-char  then  repeat
   ?dup if  s" . " put  recurse  then  [char] ) put-char ;

\ The evaluator. An environment is a list of (symbol . value), and a closure is ((parameters body) . environment).
defer eval ( x env -- x' )
: binding ( symbol env -- pair true | false )
   begin  dup while  2dup >car @ >car @ = if  nip >car @ true exit  then  >cdr @  repeat  nip ;
: global ( symbol -- x )  record s.value @  dup no-value = if  unbound  then ;
: lookup ( symbol env -- x )  over swap binding if  nip >cdr @  else  global  then ;
: arguments ( list env -- )  >r  begin  ?dup while  dup car r@ eval keep  cdr  repeat  r> drop ;
: bind {: names arg env -- env' :}
   begin  names while
      arg top = if  wrong-arity  then
      env keep  names car arg @ cons env cons to env  1 release
      names cdr to names  arg cell+ to arg
   repeat  env ;
: apply-closure {: fn args -- x :}  fn car cadr  fn car car args fn cdr bind  dup keep  eval ;
: apply-primitive {: sym args -- x :}
   sym s.code @ 0=  top args - sym s.arity @ cells <>  or if  wrong-arity  then
   args @  sym s.arity @ 2 = if  args cell+ @  then  sym s.code @ execute ;
: call {: form env | base -- x :}
   top to base  form env arguments
   base @ dup symbol? if  record base cell+ apply-primitive  else  base cell+ apply-closure  then
   base to top ;
: special? ( x -- xt true | false )  dup symbol? if  record s.form @ ?dup 0<>  else  drop false  then ;
:noname {: x env :}
   x symbol? if  x env lookup exit  then
   x pair? 0= if  x exit  then
   x car special? if  x cdr env rot execute  else  x env call  then ; is eval

: special ( xt "name" -- )  parse-name intern record s.form ! ;
:noname ( rest env -- x )  drop car ; special quote
:noname ( rest env -- x )  cons ; special lambda
:noname {: rest env :}  rest cdr  rest car env eval 0= if  cdr  then  car env eval ; special if
:noname {: rest env :}
   rest car symbol? 0= if  bad-syntax  then  rest cadr env eval  rest car record s.value !  rest car ; special define

: primitive ( xt arity "name" -- )
   parse-name intern dup record >r  r@ s.value !  r@ s.arity !  r> s.code ! ;
: numbers ( x1 x2 -- n1 n2 )  swap unbox swap unbox ;
:noname  numbers + box ; 2 primitive +
:noname  numbers - box ; 2 primitive -
:noname  numbers * box ; 2 primitive *
:noname  numbers mod box ; 2 primitive rem
:noname  numbers < truth ; 2 primitive <
:noname  = truth ; 2 primitive eq
:noname  0= truth ; 1 primitive null
' cons 2 primitive cons   ' car 1 primitive car   ' cdr 1 primitive cdr

\ The programs that it runs
0 value checksum   0 value failures
: mix ( x -- )  checksum 33 * + $ffffffff and to checksum ;
: read-eval-print ( -- )  read dup keep  0 eval print ;
: enter ( c-addr u -- )
   over + to limit  to cursor  roots to top  0 to #printed
   ['] read-eval-print catch ?dup if  s" error " put put-number  failures 1+ to failures  then
   printed #printed + printed ?do  i c@ mix  loop ;
: library ( -- )
   s" (define fib (lambda (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))))" enter
   s" (define upto (lambda (a b) (if (< b a) () (cons a (upto (+ a 1) b)))))" enter
   s" (define map (lambda (f l) (if l (cons (f (car l)) (map f (cdr l))) ())))" enter
   s" (define put (lambda (x l) (if (null l) (cons x l) (if (< x (car l)) (cons x l) (cons (car l) (put x (cdr l)))))))" enter
   s" (define sort (lambda (l) (if l (put (car l) (sort (cdr l))) ())))" enter
   s" (define stir (lambda (k) (lambda (x) (rem (* (+ x k) 7919) 1009))))" enter ;
: exercise ( -- )
   s" (define n (+ n 1))" enter
   s" (fib (+ 9 (rem n 4)))" enter
   s" (sort (map (stir n) (upto 1 30)))" enter
   s" (map (lambda (x) (cons x (- 3 n))) '(ash elm (oak yew)))" enter
   s" (map car '((1) (2) 3))" enter
   s" (fib nothing)" enter
   s" (cons 1 (fib 3)" enter ;
: main ( -- )
   key [char] 0 -  heap #pairs /pair * erase  sweep
   dup box s" n" intern record s.value !
   library  2* 0 do  exercise  loop
   checksum u. cr  failures u. cr  collections u. cr ;
