\ The interactive system.
