\ Coroutines, and a scheduler.
