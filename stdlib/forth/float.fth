\ Floating point.
