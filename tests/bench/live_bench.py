"""What `epdemu run` costs drivers that send a byte at a time, with CS# and D/C# around each."""
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

BUILD = Path(os.environ.get("EPDEMU_BUILD", "build")).resolve()
ROOT = Path(__file__).resolve().parents[2]
RUN = [BUILD / "epdemu", "run", "--fast", "--quiet", "--panel", "gdey042t81"]

C_DRIVER = r"""
#include <epdemu_board.h>
static epd_board *board;
static void put(bool is_data, uint8_t byte) {
    epd_board_set_pin(board, EPD_PIN_DC, is_data);
    epd_board_set_pin(board, EPD_PIN_CS, false);
    epd_board_spi(board, &byte, &byte, 1);
    epd_board_set_pin(board, EPD_PIN_CS, true);
}
int main(void) {
    board = epd_board_open("gdey042t81", NULL);
    put(0, 0x18), put(1, 0x80);
    for (int frame = 0; frame < 4; frame++) {
        for (int bank = 0x24; bank <= 0x26; bank += 2) {
            put(0, bank);
            for (int i = 0; i < 15000; i++)
                put(1, i * (frame + 1));
        }
        put(0, 0x22), put(1, 0xf7), put(0, 0x20);
        while (epd_board_get_pin(board, EPD_PIN_BUSY))
            epd_board_delay(board, EPD_MS);
    }
    return epd_board_close(board);
}
"""

PYTHON_DRIVER = """
import time, spidev, RPi.GPIO as GPIO
GPIO.setmode(GPIO.BCM); GPIO.setup([8, 25], GPIO.OUT); GPIO.setup(24, GPIO.IN)
spi = spidev.SpiDev(0, 0); spi.max_speed_hz = 4000000
def put(is_data, byte):
    GPIO.output(25, is_data); GPIO.output(8, 0); spi.writebytes([byte]); GPIO.output(8, 1)
put(0, 0x18); put(1, 0x80)
for bank in 0x24, 0x26:
    put(0, bank)
    for i in range(15000): put(1, i & 255)
put(0, 0x22); put(1, 0xf7); put(0, 0x20)
while GPIO.input(24): time.sleep(0.01)
"""


def best_seconds(*words: object, runs: int = 5) -> float:
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        subprocess.run([str(word) for word in words], check=True)
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    print("\nLive runs, a byte at a time, 400x300 (best wall time)")
    with tempfile.TemporaryDirectory() as folder:
        driver = Path(folder) / "driver"
        subprocess.run(["cc", "-O2", f"-I{ROOT}/emu", f"-I{ROOT}/frontend/hosts/library", "-xc",
                        "-", "-xnone", BUILD / "libepdemu.a", "-lcjson", "-lm", "-o", driver],
                       input=C_DRIVER, text=True, check=True)
        alone = best_seconds(driver)
        attached = best_seconds(*RUN, "--no-devices", "--", driver)
        on_pi = best_seconds(*RUN, "--", driver)
    print(f"Four frames from C, alone: {alone * 1000:.0f} ms")
    for title, seconds in ("epdemu run --no-devices", attached), ("epdemu run", on_pi):
        print(f"  under {title}: {seconds * 1000:.0f} ms, {seconds / alone:.1f} times as long")
    seconds = best_seconds(*RUN, "--", sys.executable, "-c", PYTHON_DRIVER, runs=3)
    print(f"30 KB from Python, through RPi.GPIO and spidev: {seconds:.2f} s")


if __name__ == "__main__":
    main()
