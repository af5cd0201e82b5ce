\ The debugger.
