"""epdemu avr: programs built for an Uno or Mega, in simavr."""
import json
import shutil
import subprocess
from pathlib import Path

import numpy
import pytest
from PIL import Image

PANEL = ("--panel", "gdey0154d67")
ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")

# Bit-bangs on port C: SCL, SDA, CS#, D/C# and RES# are its bits 0 to 4. BUSY is PB4.
DRIVER = r"""
#define F_CPU 16000000UL
#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>
#include <avr/wdt.h>
#include <util/delay.h>
static void print(uint8_t c) { UCSR0B |= 1 << TXEN0; while (!(UCSR0A & 1 << UDRE0)); UDR0 = c; }
static uint8_t put(uint8_t dc, uint8_t value) {
    uint8_t answer = 0;
    PORTC = 0x10 | dc << 3;
    for (uint8_t i = 0; i < 8; i++, value <<= 1) {
        PORTC = (PORTC & ~3) | (value >> 7) << 1;
        _delay_us(1);
        PORTC |= 1;
        answer <<= 1;
        if (!(DDRC & 2) && PINC & 2) answer++;
        _delay_us(1);
    }
    PORTC &= ~1; _delay_us(1); PORTC |= 4; _delay_us(1);
    return answer;
}
static void send(uint8_t code, const char *bytes, int count) {
    put(0, code);
    while (count--) put(1, *bytes++);
}
static void wait(void) { while (PINB & 0x10); }
static void stripes(void) {
    PORTC = 4; DDRC = 0x1f; _delay_ms(10); PORTC = 0x14; _delay_ms(10);
    send(0x12, "", 0); wait();
    send(0x01, "\xc7\0\0", 3); send(0x44, "\0\x18", 2); send(0x45, "\0\0\xc7\0", 4);
    send(0x18, "\x80", 1); send(0x24, "", 0);
    for (int i = 0; i < 5000; i++) put(1, 0xf0);
    send(0x22, "\xf7", 1); send(0x20, "", 0);
}
"""
STRIPES = numpy.tile(numpy.arange(200) % 8 < 4, (200, 1))


def is_white(path):
    return numpy.array(Image.open(path).convert("L")) > 127


@pytest.fixture
def avr_gcc(build, tmp_path):
    """Compiles `code` to a.elf."""
    if not (build / "libexec/epdemu-avr").exists() or not shutil.which("avr-gcc"):
        pytest.skip("simavr or avr-gcc is not installed")

    def run(code, *flags, mcu="atmega328p"):
        (tmp_path / "a.c").write_text(code)
        subprocess.run(["avr-gcc", f"-mmcu={mcu}", "-Os", "a.c", *flags, "-o", "a.elf"],
                       cwd=tmp_path, check=True)
    return run


def test_the_example_draws_a_target_over_hardware_spi(avr_gcc, epdemu, root, tmp_path):
    avr_gcc((root / "frontend/hosts/avr/example/target.c").read_text())
    done = epdemu("avr", "a.elf", *PANEL, "--strict", "--image", "a.png", "--record", "a.spi")
    y, x = numpy.mgrid[-100:100, -100:100]
    assert (is_white(tmp_path / "a.png") == (numpy.minimum(numpy.hypot(x, y) // 20, 5) % 2)).all()
    assert "--clock 13 --data 11 --cs 10 --dc 9 --reset 8 --busy 7" in done.stderr
    assert done.stdout == "target drawn\n"
    epdemu("replay", "a.spi", "--expect", "a.png")


@pytest.mark.parametrize("mcu, wiring", [
    ("atmega328p", "--clock 14 --data 15 --cs 16 --dc 17 --reset 18 --busy 12"),
    ("atmega2560", "--clock 37 --data 36 --cs 35 --dc 34 --reset 33 --busy 10"),
])
def test_bit_banging_with_a_read_and_a_sleep_until_busy_falls(avr_gcc, epdemu, tmp_path, mcu,
                                                              wiring):
    avr_gcc(DRIVER + """
        EMPTY_INTERRUPT(PCINT0_vect);
        int main(void) {
            stripes();
            PCMSK0 = 0x10; PCICR = 1; TIMSK0 = 1; TCCR0B = 3; _delay_us(100); sei();
            set_sleep_mode(SLEEP_MODE_PWR_DOWN); sleep_mode();
            send(0x1b, "", 0); DDRC &= ~2; print('a' + put(1, 0));
        }
        EMPTY_INTERRUPT(TIMER0_OVF_vect);""", mcu=mcu)
    done = epdemu("avr", "a.elf", *PANEL, "--temperature", "19", "--image", "a.png",
                  "--busy", "pb4")
    assert wiring in done.stderr
    assert done.stdout == chr(ord("a") + 19) + "\n"
    assert (is_white(tmp_path / "a.png") == STRIPES).all()


def test_skipped_waits_last_as_long_as_they_should(avr_gcc, epdemu, tmp_path):
    if not ARDUINO.is_dir():
        pytest.skip("arduino-core-avr is not installed")
    core = ARDUINO / "cores/arduino"
    avr_gcc(DRIVER + """
        #include <Arduino.h>
        static void mark(void) { send(0x22, "\\x80", 1); send(0x20, "", 0); }
        int main(void) {
            stripes(); while (digitalRead(12));
            mark(); _delay_ms(20000); mark(); init(); delay(20000); mark();
        }""", "-DF_CPU=16000000UL", f"-I{core}", f"-I{ARDUINO}/variants/standard", "-w",
            core / "wiring.c", core / "wiring_digital.c", core / "hooks.c")
    epdemu("avr", "a.elf", *PANEL, "--report", "a.json")
    refresh, *marks = json.loads((tmp_path / "a.json").read_text())["updates"]
    times = [refresh["start_us"] + refresh["busy_us"]] + [mark["start_us"] for mark in marks]
    polled, counted, delayed = numpy.diff(times)
    assert 0 < polled < 200
    assert 20e6 < counted < 20e6 + 200
    assert 20e6 < delayed < 20e6 + 1500


def test_serial_input_eeprom_and_the_watchdog(avr_gcc, epdemu, tmp_path):
    avr_gcc(DRIVER + """
        uint8_t EEMEM letter = 'E';
        int main(void) {
            if (MCUSR & 1 << WDRF) {
                MCUSR = 0; wdt_disable(); stripes(); wait(); print(eeprom_read_byte(&letter));
                return 0;
            }
            UCSR0B = 1 << RXEN0;
            for (int i = 0; i < 2; i++) { while (!(UCSR0A & 1 << RXC0)); print(UDR0 + 1); }
            wdt_enable(WDTO_1S);
            for (;;);
        }""")
    done = epdemu("avr", "a.elf", *PANEL, "--serial-input", "-", "--image", "a.png", input="HA")
    assert done.stdout == "IBE\n"
    assert (is_white(tmp_path / "a.png") == STRIPES).all()


@pytest.mark.parametrize("ending, message", [
    ("*(volatile char *)0xfff0 = 1;", "crashed at"),
    ("((void (*)(void))0x3f00)();", "crashed at"),
    ('send(0x10, "\\1", 1); wait();', "asleep"),
])
def test_the_picture_survives_a_bad_ending(avr_gcc, epdemu, tmp_path, ending, message):
    avr_gcc(DRIVER + f"int main(void) {{ stripes(); wait(); {ending} }}")
    assert message in epdemu("avr", "a.elf", *PANEL, "--image", "a.png", status=1).stderr
    assert (is_white(tmp_path / "a.png") == STRIPES).all()


def test_files_that_cannot_be_run_are_named(avr_gcc, epdemu, build, tmp_path):
    def refusal(*words):
        return epdemu("avr", *words, status=2).stderr
    code = "int main(void) { return 0; }"
    avr_gcc(code, mcu="atmega32u4")
    assert "a.elf: built for atmega32u4" in refusal("a.elf")
    assert "--mcu z80" in refusal("a.elf", "--mcu", "z80")
    (tmp_path / "cut.elf").write_bytes((tmp_path / "a.elf").read_bytes()[:200])
    assert "cut.elf: the file ends within segment 0" in refusal("cut.elf")
    avr_gcc(code, "-c")
    assert "not a linked program" in refusal("a.elf")
    assert "not an ELF file" in refusal("a.c")
    assert "not for an AVR" in refusal(build / "epdemu")
    (tmp_path / "a.hex").write_text(":00000001FF\n")
    assert "Intel HEX" in refusal("a.hex")


def test_a_build_without_simavr_says_what_to_install(build, tmp_path):
    alone = shutil.copy(build / "epdemu", tmp_path)
    done = subprocess.run([alone, "avr", "a.elf"], capture_output=True, text=True)
    assert done.returncode == 2
    assert "libsimavr-dev" in done.stderr


def test_a_write_during_a_transfer_is_lost_and_sets_wcol(avr_gcc, epdemu):
    avr_gcc(DRIVER + r"""
        int main(void) {
            DDRB = 0x04; SPCR = 0x53; SPDR = 1;
            uint8_t before = SPSR;
            SPDR = 2;
            while (!(SPSR & 1 << SPIF));
            uint8_t after = SPSR;
            (void)SPDR;
            print('0' + (before >> WCOL)); print('0' + (after >> WCOL));
            print('0' + (SPSR >> WCOL));
            _delay_ms(10); sleep_enable(); sleep_cpu();
        }""")
    assert epdemu("avr", "a.elf", *PANEL).stdout.strip() == "030"
