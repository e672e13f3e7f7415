"""Makes MicroPython's Unix port into a Pico's or an ESP32's, on epdemu's virtual board.

This package runs on MicroPython, which ignores annotations and has no `typing`. start.py puts its
modules in place of the interpreter's own.
"""
