\ Screens.
