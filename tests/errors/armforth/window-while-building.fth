100 100 $" Early" WINDOW: EARLY  EARLY OPEN-WINDOW
\ test: says This needs the desktop
