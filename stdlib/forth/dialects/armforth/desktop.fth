\ The desktop.
