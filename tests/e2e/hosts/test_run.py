"""epdemu run: Raspberry Pi programs, with the libraries that they use."""
import importlib.util
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

import numpy
import pytest
from PIL import Image

PANEL = ("--panel", "gdey0154d67")
STRIPES = numpy.tile(numpy.arange(200) % 8 < 4, (200, 1))

DRIVER = """
import os, sys, time, spidev, RPi.GPIO as GPIO
GPIO.setmode(GPIO.BOARD)
RESET, DC, BUSY = 11, 22, 18
GPIO.setup([RESET, DC], GPIO.OUT, initial=GPIO.HIGH)
GPIO.setup(BUSY, GPIO.IN)
spi = spidev.SpiDev(0, 0)
spi.max_speed_hz = 2000000
def send(code, *data):
    GPIO.output(DC, 0); spi.xfer2([code]); GPIO.output(DC, 1)
    if data: spi.writebytes2(data)
def wait():
    while GPIO.input(BUSY): time.sleep(0.01)
def stripes():
    send(0x18, 0x80); send(0x24, *[0xf0] * 5000); send(0x22, 0xf7); send(0x20)
"""


def whites(path):
    return numpy.array(Image.open(path).convert("L")) > 127


def needs(*modules):
    for module in modules:
        if not importlib.util.find_spec(module):
            pytest.skip(f"Python's {module} is not installed")


@pytest.fixture
def python(epdemu):
    """Runs code after DRIVER, drawing to a.png."""
    needs("spidev")

    def run(code, *words, fast=True, **keywords):
        return epdemu("run", *PANEL, "--image", "a.png", *words, *["--fast"] * fast, "--",
                      sys.executable, "-c", DRIVER + textwrap.dedent(code), **keywords)
    return run


def test_the_example_draws_a_sunrise_for_a_user_who_is_not_root(root, build, epdemu):
    needs("spidev", "gpiozero")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shutil.copy(build / "epdemu", folder)
        shutil.copy(root / "frontend/hosts/linux/example/sunrise.py", folder)
        shutil.copytree(build / "libexec/python", folder / "libexec/python")
        for helper in "epdemu-clock.so", "pi-compiler":
            shutil.copy(build / "libexec" / helper, folder / "libexec")
        nobody = {"user": 65534, "group": 65534, "extra_groups": []} if os.getuid() == 0 else {}
        for path in [folder, *folder.rglob("*")] if nobody else []:
            os.chown(path, 65534, 65534)
        done = subprocess.run(
            ["./epdemu", "run", "--panel", "waveshare-2in13-v4", "--fast", "--strict", "--image",
             "a.png", "--report", "a.json", "--record", "a.spi", "--", sys.executable,
             "sunrise.py"],
            cwd=folder, capture_output=True, text=True, timeout=120, **nobody)
        assert done.returncode == 0, done.stderr
        y, x = numpy.mgrid[-125:125, -80:0]
        distance, sky = numpy.hypot(x, y), whites(folder / "a.png")[:, :80]
        assert (sky == (distance > 30))[distance <= 38].all()
        assert not sky[125, :40].any() and sky[132, :40].all()
        update, = json.loads((folder / "a.json").read_text())["updates"]
        assert -0.01 < float(done.stdout.split()[2]) - update["busy_us"] / 1e6 < 1
        epdemu("replay", folder / "a.spi", "--expect", folder / "a.png")


def test_a_static_program_that_makes_its_own_system_calls_draws_too(epdemu, tmp_path):
    (tmp_path / "a.c").write_text(r"""
        #include <fcntl.h>
        #include <linux/gpio.h>
        #include <linux/spi/spidev.h>
        #include <string.h>
        #include <sys/syscall.h>
        #include <unistd.h>
        static long spi;
        static struct gpio_v2_line_request dc = {{25}, "", {GPIO_V2_LINE_FLAG_OUTPUT}, 1};
        static void put(int is_data, const char *bytes, long count) {
            struct gpio_v2_line_values level = {is_data, 1};
            syscall(SYS_ioctl, dc.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &level);
            if (syscall(SYS_write, spi, bytes, count) != count) _exit(3);
        }
        int main(void) {
            struct gpioevent_request busy = {24, 0, GPIOEVENT_REQUEST_FALLING_EDGE};
            struct gpioevent_data edge;
            char bytes[2500];
            long chip = syscall(SYS_openat, AT_FDCWD, "/dev/gpiochip0", O_RDWR);
            spi = syscall(SYS_openat, open("/dev", O_RDONLY), "spidev0.0", O_RDWR);
            syscall(SYS_ioctl, spi, SPI_IOC_WR_MAX_SPEED_HZ, &(int){2000000});
            syscall(SYS_ioctl, chip, GPIO_V2_GET_LINE_IOCTL, &dc);
            syscall(SYS_ioctl, chip, GPIO_GET_LINEEVENT_IOCTL, &busy);
            memset(bytes, 0xf0, sizeof bytes);
            put(0, "\x24", 1); put(1, bytes, 2500); put(1, bytes, 2500);
            put(0, "\x18", 1); put(1, "\x80", 1); put(0, "\x22", 1); put(1, "\xf7", 1);
            put(0, "\x20", 1);
            if (syscall(SYS_read, busy.fd, &edge, sizeof edge) != sizeof edge) return 4;
            put(0, "\x1b", 1); put(1, "", 0);
            return syscall(SYS_read, spi, bytes, 1) == 1 ? bytes[0] : 5;
        }""")
    subprocess.run(["cc", "-static", "a.c"], cwd=tmp_path, check=True)
    done = epdemu("run", *PANEL, "--fast", "--temperature", "21", "--image", "a.png", "--",
                  "./a.out", status=21)
    assert "failed with exit status 21" in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()


def test_a_shell_script_finds_a_pi_and_drives_it_with_libgpiods_tools(epdemu, tmp_path):
    if not shutil.which("gpioset"):
        pytest.skip("gpiod is not installed")
    chip = "gpiochip0" if " v1." in subprocess.getoutput("gpioset -v") else "-c gpiochip0 -t0"
    done = epdemu("run", *PANEL, "--fast", "--record", "a.spi", "--", "sh", "-ec", f"""
        grep -c 'Raspberry Pi 4' /proc/cpuinfo /proc/device-tree/model
        echo /dev/spidev0* /dev/gpio* /dev/nul*; test -c /dev/spidev0.0; gpiodetect
        realpath /sys/dev/char/254:0/subsystem
        cd /sys/module; cat spidev/parameters/bufsiz
        gpioset {chip} 25=0; printf '\\032' > /dev/spidev0.0
        gpioset {chip} 25=1; printf '\\052\\120' > /dev/spidev0.0; printf x > /dev/spidev0.1
        ! cat /dev/gpiomem""", status=None)
    assert done.stdout.splitlines() == [
        "/proc/cpuinfo:1", "/proc/device-tree/model:1",
        "/dev/spidev0.0 /dev/spidev0.1 /dev/gpiochip0 /dev/null",
        "gpiochip0 [pinctrl-bcm2711] (58 lines)", "/sys/bus/gpio", "4096"]
    assert "/dev/gpiomem, which is not emulated" in done.stderr
    assert "C 1a 2a 50\n" in (tmp_path / "a.spi").read_text()


def test_edges_reach_callbacks_in_real_time(python):
    done = python("""
        import threading
        fell = threading.Event()
        GPIO.add_event_detect(BUSY, GPIO.FALLING, lambda channel: (print(channel), fell.set()))
        started = time.monotonic()
        send(0x22, 0xc3); send(0x20)
        print(fell.wait(60), GPIO.event_detected(BUSY), GPIO.event_detected(BUSY), GPIO.input(BUSY))
        print(time.monotonic() - started)
        GPIO.cleanup()""", "--report", "-", fast=False)
    channel, seen, seconds, report = done.stdout.split("\n", 3)
    assert (channel, seen) == ("18", "True True False 0")
    assert float(seconds) >= json.loads(report)["updates"][0]["busy_us"] / 1e6 > 0.05


def test_a_fast_run_skips_time_on_every_clock_and_keeps_timeouts(python, tmp_path):
    done = python("""
        import select, threading
        def tick():
            while True: time.sleep(0.001)
        threading.Thread(target=tick, daemon=True).start()
        before = time.time(), time.monotonic()
        time.sleep(3600); select.select([], [], [], 3600); os.system("sleep 3600")
        print(threading.Event().wait(0.01))
        stripes()
        print(GPIO.wait_for_edge(BUSY, GPIO.FALLING, timeout=500), GPIO.input(BUSY))
        print(GPIO.wait_for_edge(BUSY, GPIO.FALLING), GPIO.input(BUSY))
        print((time.time() - before[0]) // 60, (time.monotonic() - before[1]) // 60)""")
    assert done.stdout.splitlines() == ["False", "None 1", "18 0", "180.0 180.0"]
    assert (whites(tmp_path / "a.png") == STRIPES).all()


@pytest.mark.parametrize("ending, status, message", [
    ("os.kill(os.getpid(), 11)", 139, "the picture and the trace so far are kept"),
    ("send(0x10, 1); wait()", 1, "the chip is asleep"),
    ("send(0x10, 1); GPIO.wait_for_edge(BUSY, GPIO.FALLING)", 1, "the chip is asleep"),
    ("os.write(spi.fileno(), bytes(4097))", 1, "spidev takes 4096 at most"),
    ("while True: time.sleep(60)", 0, "after 16.7 min"),
])
def test_the_picture_survives_a_bad_ending(python, tmp_path, ending, status, message):
    done = python(f"stripes(); wait()\n{ending}", "--stop-after", "1000", "--record", "a.spi",
                  status=status)
    assert message in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()
    assert "C 22 f7" in (tmp_path / "a.spi").read_text()


def test_state_carries_the_glass_to_the_next_run(python, tmp_path):
    python("stripes(); time.sleep(100)", "--state", "state", "--stop-after-updates", 1)
    (tmp_path / "a.png").rename(tmp_path / "first.png")
    assert whites(tmp_path / "first.png")[0, :8].sum() == 4
    python("", "--state", "state", "--expect", "first.png")


def test_an_inky_names_itself_over_i2c_and_has_its_own_lines(epdemu, tmp_path):
    needs("smbus2", "gpiod")
    code = """if True:
        import gpiod, smbus2, struct
        bus = smbus2.SMBus(1)
        bus.write_i2c_block_data(0x50, 0, [0])
        print(struct.unpack("<HHBxB", bytes(bus.read_i2c_block_data(0x50, 0, 7))))
        chip = gpiod.Chip("/dev/gpiochip0")
        if hasattr(chip, "get_line"):
            chip.get_line(27).request("test", gpiod.LINE_REQ_DIR_OUT)
        else:
            chip.request_lines({27: gpiod.LineSettings(gpiod.line.Direction.OUTPUT)})"""
    words = ("--panel", "inky-what-ssd1683-red", "--record", "a.spi")
    assert epdemu("run", *words, "--", sys.executable, "-c", code).stdout == "(400, 300, 2, 18)\n"
    assert "reset low" in (tmp_path / "a.spi").read_text()
    done = epdemu("run", *words, "--hat", "waveshare", "--", sys.executable, "-c", code, status=1)
    assert "Remote I/O error" in done.stderr


def test_bit_banging_on_other_lines_writes_and_reads(python):
    done = python("""
        CLOCK, DATA, CS = 29, 31, 33
        GPIO.setup(CS, GPIO.OUT, initial=1); GPIO.setup([CLOCK, DATA], GPIO.OUT)
        def shift(is_data, byte):
            GPIO.output([DC, CS], [is_data, 0])
            bits = ""
            for bit in range(8):
                if byte is not None: GPIO.output(DATA, byte << bit & 0x80)
                GPIO.output(CLOCK, 1); bits += str(GPIO.input(DATA)); GPIO.output(CLOCK, 0)
            GPIO.output(CS, 1)
            return int(bits, 2)
        shift(0, 0x1a); shift(1, 37); shift(1, 0); shift(0, 0x1b)
        GPIO.setup(DATA, GPIO.IN)
        print(shift(1, None))""", "--clock", 5, "--data", 6, "--cs", 13)
    assert done.stdout == "37\n"


def test_rpi_gpio_latches_levels_and_claims_no_line(python):
    done = python("""
        GPIO.setup(29, GPIO.OUT); GPIO.output(29, 1); GPIO.cleanup(29)
        print(GPIO.gpio_function(29) == GPIO.IN, GPIO.gpio_function(19) == GPIO.SPI)
        GPIO.setup(29, GPIO.OUT)
        print(GPIO.input(29), flush=True)
        os.system(sys.executable + " -Wignore -c 'from RPi.GPIO import *; setmode(BCM); "
                  "setup(5, OUT); output(5, 0)'")
        print(GPIO.input(29))
        GPIO.add_event_detect(gpio=BUSY, edge=GPIO.FALLING)
        stripes()
        print(GPIO.wait_for_edge(BUSY, GPIO.FALLING), GPIO.event_detected(BUSY))""")
    assert done.stdout.split() == ["True", "True", "1", "0", "18", "True"]


def test_rpi_gpio_refuses_what_the_real_one_does(python):
    refusals = {"output(DC, None)": "ValueError", "output(DC, 0.5)": "ValueError",
                "output(DC, [1])": "RuntimeError", "output(BUSY, 1)": "RuntimeError",
                "setup(range(3, 4), OUT)": "ValueError",
                "setup(29, OUT, initial=None)": "TypeError",
                "wait_for_edge(BUSY, RISING, timeout=2.5)": "TypeError",
                "(PWM(DC, 50), PWM(DC, 50))": "RuntimeError",
                "(cleanup(DC), output(DC, 1))": "RuntimeError"}
    done = python(f"""
        from RPi.GPIO import *
        for call in {list(refusals)}:
            try: eval(call)
            except Exception as error: print(type(error).__name__)""")
    assert done.stdout.split() == list(refusals.values())


def test_a_byte_at_a_time_keeps_its_order_even_in_a_crash(python, tmp_path):
    python("""
        CS = 24
        GPIO.setup(CS, GPIO.OUT)
        def put(is_data, byte):
            GPIO.output(DC, is_data); GPIO.output(CS, 0); spi.writebytes([byte]); GPIO.output(CS, 1)
        put(0, 0x1a); put(1, 1)
        for i in range(5001): GPIO.output(DC, i % 2)
        spi.writebytes([0x2c]); put(1, 2)
        os.abort()""", "--record", "a.spi", status=128 + signal.SIGABRT)
    commands = [line for line in (tmp_path / "a.spi").read_text().splitlines() if "C " in line]
    assert [line[line.index("C "):] for line in commands] == ["C 1a 01", "C 2c 02"]


def test_an_open_device_is_a_character_device_that_takes_vectors(python):
    done = python("""
        import stat
        status = os.fstat(spi.fileno())
        print(stat.S_ISCHR(status.st_mode), os.major(status.st_rdev))
        GPIO.output(DC, 0); os.writev(spi.fileno(), [b"\\x7f", b"\\x1a"])
        GPIO.output(DC, 1); print(os.writev(spi.fileno(), [b"\\x2a", b"\\x50", bytes(5000)]))
        send(0x1b); parts = bytearray(1), bytearray(1)
        print(os.readv(spi.fileno(), parts), b"".join(parts).hex())
        print(os.path.exists("/sys/bus/platform/drivers/gpiomem-bcm2835"))""")
    assert done.stdout.split() == ["True", "153", "2", "2", "2a50", "True"]


def test_char_is_unsigned_in_a_build_under_the_run_and_other_builds_get_a_note(epdemu, tmp_path):
    (tmp_path / "a.c").write_text("""
        #include <fcntl.h>
        int main(void) { return open("/dev/spidev0.0", O_RDWR) < 0 || (char)200 < 0; }""")
    assert "signed" not in epdemu("run", *PANEL, "--", "sh", "-c", "cc a.c && ./a.out").stderr
    subprocess.run(["cc", "a.c"], cwd=tmp_path, check=True)
    done = epdemu("run", *PANEL, "--", "./a.out", status=None)
    assert ("-funsigned-char" in done.stderr) == (done.returncode == 1)


def test_start_time_sets_the_date_and_the_clock_chip_and_keeps_timeouts(python):
    needs("smbus2")
    done = python("""
        import smbus2, threading
        print(time.strftime("%Y-%m-%d", time.gmtime()), threading.Event().wait(0.01), flush=True)
        os.system("date -u +%Y-%m-%dT%H")
        print(bytes(smbus2.SMBus(1).read_i2c_block_data(0x68, 2, 5)).hex())""",
                  "--start-time", "2031-07-06T05:00:00Z", fast=False)
    date, timed_out, other_process, chip = done.stdout.split()
    assert (date, timed_out, other_process) == ("2031-07-06", "False", "2031-07-06T05")
    assert (chip[:2], chip[4:]) == ("05", "060731")


def test_smbus_calls_reach_a_file_of_registers(python, tmp_path):
    needs("smbus2")
    (tmp_path / "sensor.txt").write_text("10: 34 12 56\n")
    done = python("""
        import smbus2
        bus = smbus2.SMBus(1)
        print(hex(bus.read_word_data(0x40, 0x10)), hex(bus.read_byte(0x40)))
        bus.write_word_data(0x40, 0x20, 0xbeef); bus.write_block_data(0x40, 0x22, [7])
        print(bytes(bus.read_i2c_block_data(0x40, 0x20, 4)).hex())""", "--i2c", "0x40=sensor.txt")
    assert done.stdout.split() == ["0x1234", "0x56", "efbe0107"]


def test_other_wiring_is_pointed_out(python):
    assert "never drove" not in python("").stderr
    assert "never drove D/C#, on GPIO 22, but drove 25," in python("", "--hat", "inky").stderr


def test_a_signal_writes_the_outputs_and_leaves_no_folder(build, tmp_path):
    run = subprocess.Popen([build / "epdemu", "run", *PANEL, "--image", "a.png", "--", "sh", "-c",
                            'echo "$EPDEMU_RUN_FOLDER"; exec sleep 100'], cwd=tmp_path, text=True,
                           stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    folder = Path(run.stdout.readline().strip())
    assert (folder / "channel").exists()
    run.send_signal(signal.SIGTERM)
    assert run.wait(60) == 128 + signal.SIGTERM
    assert (tmp_path / "a.png").exists() and not folder.exists()


def test_a_process_that_is_left_behind_can_still_open_files(epdemu, tmp_path):
    done = epdemu("run", *PANEL, "--image", "a.png", "--", "sh", "-c",
                  "(until test -e a.png; do sleep 0.05; done; ls a.png /dev/spidev0.0) &")
    assert done.stdout == "a.png\n"


def test_mistakes_are_named(epdemu, build):
    def refusal(*words):
        return epdemu("run", *words, status=2).stderr
    assert "--panel" in refusal("--", "true")
    assert "gone: cannot run it" in refusal(*PANEL, "--", "./gone")
    assert "use 0 to 27" in refusal(*PANEL, "--dc", "28", "--", "true")
    assert "GPIO 17 is this HAT's --reset" in refusal(*PANEL, "--busy", "17", "--", "true")
    assert "waveshare or inky" in refusal(*PANEL, "--hat", "top", "--", "true")
    assert "cannot take the program's system calls" in refusal(
        *PANEL, "--", build / "epdemu", "run", *PANEL, "--", "true")
