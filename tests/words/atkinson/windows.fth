\ Away from the desktop, every text window is the screen.
50 12 NEWTXTWIND MyWindow
T{ MyWindow OPENTXTWIND  MyWindow SETTXTWIND ." one " -> ." one " }T
T{ " New Title" MyWindow TITLETXTWIND  100 800 MyWindow MOVETXTWIND  MyWindow WINDOW-OPEN? -> 0 }T
T{ MyWindow CLOSETXTWIND  MyWindow DELTXTWIND  FORTHTXTWIND SETTXTWIND ." two" -> ." two" }T
