$" Menu" MENU: M  : ACT ;  $" Item" ' ACT MENU-ITEM END-MENU
\ test: says can come between MENU: and END-MENU
