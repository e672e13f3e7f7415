"""Writes the examples in traces/. Run it with `make traces`."""
