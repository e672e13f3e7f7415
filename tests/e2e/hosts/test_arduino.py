"""epdemu arduino: sketches built for the host."""
import json
import os
import shutil

import numpy
import pytest

from sketches import DRIVER, PANEL, PINS, STRIPES, runner, whites, write


@pytest.fixture
def arduino(epdemu, tmp_path, tmp_path_factory):
    """Runs the folder "demo" or the one named, after writing `code` as its sketch."""
    command = runner(epdemu, "arduino", tmp_path, tmp_path_factory)

    def run(code, *words, folder="demo", **keywords):
        if code:
            write(tmp_path, {f"{folder}/{folder}.ino": code})
        return command(folder, *words, **keywords)
    return run


def test_the_example_counts_down_and_its_recording_replays(arduino, epdemu, root, tmp_path):
    done = arduino(None, *PANEL, "--strict", "--image", "a.png", "--report", "a.json", "--record",
                   "a.spi", folder=root / "frontend/hosts/arduino/example/counter")
    zero = numpy.ones((200, 200), bool)
    zero[20:180, 52:148] = False
    zero[52:148, 84:116] = True
    assert (whites(tmp_path / "a.png") == zero).all()
    assert "--cs 10 --dc 9 --reset 8 --busy 7" in done.stderr
    updates = json.loads((tmp_path / "a.json").read_text())["updates"]
    lines = [line.split() for line in done.stdout.splitlines()]
    assert [line[0] for line in lines] == ["3", "2", "1", "0"]
    for line, update in zip(lines, updates):
        assert abs(int(line[2]) - update["busy_us"] / 1000) <= 2
    epdemu("replay", "a.spi", "--expect", "a.png")


def test_pins_and_panel_are_worked_out_and_wrong_pins_are_explained(arduino, tmp_path):
    code = PINS + DRIVER + "void setup() { start(); stripes(); wait(); } void loop() {}"
    done = arduino(code, "--image", "a.png")
    assert "--clock 13 --data 11 --cs 5 --dc 17 --reset 16 --busy 4" in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()
    done = arduino(None, *PANEL, "--cs", "A0", "--image", "b.png")
    assert "you gave --cs 14, but the firmware seems to expect --cs 5" in done.stderr
    assert whites(tmp_path / "b.png").all()
    assert "no such pin" in arduino(None, "--dc", "128", status=2).stderr
    assert "the same pin" in arduino(None, "--dc", "3", "--cs", "D3", status=2).stderr


def test_three_wire_bit_banging_writes_and_reads(arduino, tmp_path):
    done = arduino("""
        enum { CS = 2, DC = 255, RESET = 3, BUSY = 4, CLOCK = 5, DATA = 6 };
        bool reading;
        byte shift(bool isData, byte value) {
          pinMode(CLOCK, OUTPUT); pinMode(DATA, OUTPUT);
          digitalWrite(DATA, isData); digitalWrite(CLOCK, HIGH); digitalWrite(CLOCK, LOW);
          if (!reading) { shiftOut(DATA, CLOCK, MSBFIRST, value); return 0; }
          pinMode(DATA, INPUT);
          return shiftIn(DATA, CLOCK, MSBFIRST);
        }
        #define SHIFT shift""" + DRIVER + """
        void setup() {
          start(); stripes(); wait();
          send(0x1b); reading = true; Serial.println(put(true, 0));
        }
        void loop() {}""", *PANEL, "--temperature", "19", "--image", "a.png")
    assert "--clock 5 --data 6 --cs 2 --dc none --reset 3 --busy 4" in done.stderr
    assert done.stdout == "19\n"
    assert (whites(tmp_path / "a.png") == STRIPES).all()


def test_sram_hardware_reads_and_an_interrupt_on_busy(arduino, tmp_path):
    done = arduino(PINS + DRIVER + """
        volatile unsigned long readyAt;
        byte sram(byte command, byte value) {
          digitalWrite(6, LOW);
          SPI.transfer(command); SPI.transfer16(0x1234); value = SPI.transfer(value);
          digitalWrite(6, HIGH);
          return value;
        }
        void setup() {
          digitalWrite(6, HIGH); pinMode(6, OUTPUT);
          start(); sram(2, 99); Serial.println(sram(3, 0));
          attachInterrupt(digitalPinToInterrupt(BUSY), onReady, FALLING);
          stripes(); delay(10000); Serial.println(readyAt);
          send(0x1b); Serial.println(put(true, 0));
        }
        void onReady() { readyAt = micros(); }
        void loop() {}""", *PANEL, "--temperature", "31", "--report", "a.json")
    stored, ready, celsius = map(int, done.stdout.split())
    update, = json.loads((tmp_path / "a.json").read_text())["updates"]
    assert (stored, celsius) == (99, 31)
    assert abs(ready - update["start_us"] - update["busy_us"]) < 10


def test_an_endless_loop_ends_between_updates(arduino, tmp_path):
    code = PINS + DRIVER + """
        void setup() { start(); }
        void loop() { stripes(); delay(23000); }"""

    def updates(*words):
        arduino(code, *PANEL, "--report", "a.json", *words)
        return json.loads((tmp_path / "a.json").read_text())["updates"]
    *_, before, last = updates()
    assert before["start_us"] + before["busy_us"] < 300e6 < last["start_us"] + last["busy_us"]
    assert len(updates("--stop-when-idle", "10")) == 1


@pytest.mark.parametrize("ending, status, message", [
    ("*(volatile int *)0 = 1;", 139, "in setup() (demo.ino:"),
    ("exit(7);", 7, "with status 7"),
    ("while (true);", 0, "makes no Arduino call in setup() (demo.ino:"),
    ('send(0x10, "\\1", 1); while (digitalRead(BUSY));', 1, "asleep"),
])
def test_the_picture_survives_a_bad_ending(arduino, tmp_path, ending, status, message):
    code = PINS + DRIVER + f"""
        void setup() {{ start(); stripes(); wait(); {ending} }}
        void loop() {{}}"""
    done = arduino(code, *PANEL, "--image", "a.png", status=status)
    assert message in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()


def test_libraries_are_found_by_their_headers_and_rebuilt_only_when_changed(arduino, tmp_path):
    write(tmp_path, {
        "my libs#$/Outer/src/Outer.h": "int outer();\n",
        "my libs#$/Outer/src/deep/outer.cpp": "#include <Inner.h>\nint outer() { return inner(); }",
        "my libs#$/Another/Outer.h": "#error the name fits less well\n",
        "my libs#$/Unused/Unused.cpp": "#error nothing includes it\n",
        "Arduino/libraries/Inner/Inner.h": '#define SIX 6\n#ifdef __cplusplus\nextern "C"\n#endif\n'
                                           "int inner(void);\n",
        "Arduino/libraries/Inner/utility/inner.c": "#include <Arduino.h>\n#include <Inner.h>\n"
                                                   "int inner(void) { return SIX; }\n",
        "demo/a tab.ino": "\ufeffint second() {\r\n  return first + own();\r\n}\r\n",
        "demo/src/own.cpp": "int own() { return 2; }\n",
        "demo/demo.ino": "#include <Outer.h>\nint own(), first = 5;\n"
                         "void setup() { Serial.println(outer() * second()); } void loop() {}",
        "bin/c++": f'#!/bin/sh\necho "$*" >> commands\nexec {shutil.which("c++")} "$@"\n'})
    (tmp_path / "bin/c++").chmod(0o755)

    def run():
        (tmp_path / "commands").write_text("")
        done = arduino(None, *PANEL, "--library", "my libs#$",
                       env={"PATH": f"{tmp_path}/bin:{os.environ['PATH']}"})
        commands = (tmp_path / "commands").read_text().splitlines()
        return done.stdout, "".join(line for line in commands if " -c " in line)
    assert run()[0] == "42\n"
    assert run() == ("42\n", "") and (tmp_path / "commands").read_text() == ""
    header = tmp_path / "Arduino/libraries/Inner/Inner.h"
    header.write_text(header.read_text().replace("6", "8"))
    printed, compiled = run()
    assert printed == "56\n"
    assert "inner.c" in compiled and ".ii" not in compiled and "runtime" not in compiled


def test_the_core_prints_and_parses_as_the_arduino_reference_says(arduino, tmp_path):
    write(tmp_path, {"typed": "set -12, 3.5 rest\n"})
    done = arduino(r"""
        #include <Wire.h>
        #include <string>
        const char one[] PROGMEM = "one";
        const char *const table[] PROGMEM = {one};
        int named(int MISO) { return MISO; }
        template <class T> void say(T value) { Serial.print(value); Serial.print('|'); }
        void setup() {
          Serial.print(78, BIN); Serial.print(78, HEX); Serial.print(-1, HEX); say(1.23456);
          Serial.print(2.5, 0); say(F("flash")); say((char *)pgm_read_word(&table[0]));
          String text = String("  a-b-c ") + 1 + 'x' + 0.5;
          text.trim(); text.replace("-", "--"); text += text.substring(0, 1); say(text);
          say(text.lastIndexOf("--")); text.remove(1, 8); text.toUpperCase(); say(text);
          say(String(255, HEX) == "ff"); say(map(512, 0, 1023, 0, 255)); say(max(1, 2.5));
          say(B00101); char digits[9]; say(dtostrf(3.14159, 6, 2, digits));
          Wire.beginTransmission(0x48); say(Wire.endTransmission());
          say(Serial.find("set")); say(Serial.parseInt()); say(Serial.parseFloat());
          say(Serial.readStringUntil('\n')); say(Serial.read()); say("\x1b[2J");
        }
        void loop() {}""", *PANEL, "--serial-input", "typed")
    *fields, escape, _ = done.stdout.split("|")
    assert fields == ["10011104EFFFFFFFF1.23", "3flash", "one", "a--b--c 1x0.50a", "4", "AX0.50A",
                      "1", "127", "2.50", "5", "  3.14", "2", "1", "-12", "3.50", " rest", "-1"]
    assert "\x1b" not in escape


def test_mistakes_are_named(arduino, epdemu, tmp_path):
    assert "demo.ino:3:" in arduino("void setup() { f(); }\n\nvoid f() { oops; }", status=2).stderr
    assert "no library has Gone.h" in arduino("#include <Gone.h>", status=2).stderr
    assert "epdemu avr" in arduino("#include <avr/sleep.h>", status=2).stderr
    assert "no such folder" in arduino(None, "--library", "gone", status=2).stderr
    assert "install g++" in arduino(None, env={"CXX": "./absent"}, status=2).stderr
    write(tmp_path, {"notes/a.txt": ""})
    assert "holds no .ino" in arduino(None, folder="notes", status=2).stderr
    assert "cannot make the folder" in arduino(None, "--cache", "notes/a.txt/b", status=2).stderr


def test_habits_that_boards_forgive_and_the_c_librarys_clock(arduino, tmp_path):
    write(tmp_path, {
        "demo/Fonts/Big.h": "#define BIG 7\n",
        "libraries/Large/Large.h": "struct Large { int used(); };\n",
        "libraries/Large/used.cpp": '#include "Large.h"\nint Large::used() { return 9; }\n',
        **{f"libraries/Large/unused{i}.cpp": "#error nothing calls it\n" for i in range(9)}})
    done = arduino(r"""
        #include <arduino.h>
        #include <EEPROM.h>
        #include <Large.h>
        #include <time.h>
        #include "fonts\big.h"
        struct Base { Base() {} virtual int kind(); };
        struct Derived : Base { int kind() { return 3; } } derived;
        Base *volatile pointer = &derived;
        void setup() {
          time_t start = time(nullptr);
          delay(20000);
          EEPROM.write(5, 42);
          printf("%ld %ld ", (long)start, (long)(time(nullptr) - start));
          Serial.printf("%d %d %d %d %d", *"\xe4", BIG, pointer->kind(), Large().used(), EEPROM[5]);
        }
        void loop() {}""", *PANEL, "--start-time", "2001-09-09T03:46:40+02:00")
    assert done.stdout.split() == ["1000000000", "20", "228", "7", "3", "9", "42"]
