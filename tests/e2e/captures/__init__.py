"""Makes the files of logic analyzers, for the tests and the benchmarks."""
