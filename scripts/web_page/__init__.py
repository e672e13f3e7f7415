"""Puts the window's WebAssembly, its scripts, its fonts and the examples into one HTML file."""
