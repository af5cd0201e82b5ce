//! Development tasks: images, benchmarks, cross-checks and fuzzing.
