"""What the tests of compiled firmware share."""
import shutil

import numpy
import pytest
from PIL import Image

PANEL = ("--panel", "gdey0154d67")

# A driver for the tests' sketches. They define the pins, and may define their own SHIFT.
DRIVER = """
#include <SPI.h>
#ifndef SHIFT
#define SHIFT(isData, value) (digitalWrite(DC, isData), SPI.transfer(value))
#endif
byte put(bool isData, byte value) {
  digitalWrite(CS, LOW);
  byte answer = SHIFT(isData, value);
  digitalWrite(CS, HIGH);
  return answer;
}
void send(byte code, const char *bytes = "", int count = 0) {
  put(false, code);
  for (int i = 0; i < count; i++) put(true, bytes[i]);
}
void wait() { while (digitalRead(BUSY)) delay(10); }
void start() {
  SPI.begin();
  digitalWrite(CS, HIGH);
  pinMode(CS, OUTPUT); pinMode(DC, OUTPUT); pinMode(RESET, OUTPUT);
  delay(10); digitalWrite(RESET, HIGH); delay(10);
  send(0x12); wait();
  send(0x01, "\\xc7\\0\\0", 3); send(0x44, "\\0\\x18", 2); send(0x45, "\\0\\0\\xc7\\0", 4);
  send(0x18, "\\x80", 1);
}
void refresh() { send(0x22, "\\xf7", 1); send(0x20); }
void stripes() {
  send(0x24);
  for (int i = 0; i < 5000; i++) put(true, 0xf0);
  refresh();
}
"""
PINS = "enum { CS = 5, DC = 17, RESET = 16, BUSY = 4 };\n"
STRIPES = numpy.tile(numpy.arange(200) % 8 < 4, (200, 1))


def whites(path):
    return numpy.array(Image.open(path).convert("L")) > 127


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def object_cache(tmp_path_factory):
    """One for all the tests, so that each layer is compiled once."""
    if not shutil.which("c++"):
        pytest.skip("there is no C++ compiler")
    return tmp_path_factory.getbasetemp() / "objects"


def runner(epdemu, command, tmp_path, tmp_path_factory):
    """Runs that command with the shared cache, and with tmp_path as the home folder."""
    cache = object_cache(tmp_path_factory)

    def run(path, *words, env=None, **keywords):
        return epdemu(command, path, "--cache", cache, *words,
                      env={"HOME": str(tmp_path), "CXX": "c++", **(env or {})}, **keywords)
    return run
