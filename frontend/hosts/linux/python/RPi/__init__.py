"""The part of the RPi package that programs use, for `epdemu run`."""
