\ Screens, and the line editor.
