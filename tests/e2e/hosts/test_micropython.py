"""epdemu run: MicroPython scripts, on the real interpreter."""
import json
import os
import shutil
import textwrap

import numpy
import pytest
from PIL import Image

PANEL = ("--panel", "gdey0154d67")
STRIPES = numpy.tile(numpy.arange(200) % 8 < 4, (200, 1))

DRIVER = """
import time
from machine import Pin, SPI, SoftSPI
class Panel:
    def __init__(self, spi, dc=8, cs=9, reset=12, busy=13):
        self.spi, self.dc, self.cs = spi, Pin(dc, Pin.OUT), Pin(cs, Pin.OUT, value=1)
        self.reset, self.busy = Pin(reset, Pin.OUT, value=0), Pin(busy, Pin.IN)
        time.sleep_ms(10); self.reset.on(); time.sleep_ms(10)
        self.send(0x12); self.wait()
    def send(self, code, data=b""):
        self.cs(0); self.dc(0); self.spi.write(bytes([code]))
        self.dc(1); self.spi.write(data); self.cs(1)
    def wait(self):
        while self.busy.value(): pass
    def stripes(self):
        self.send(0x01, b"\\xc7\\0\\0"); self.send(0x44, b"\\0\\x18")
        self.send(0x45, b"\\0\\0\\xc7\\0"); self.send(0x18, b"\\x80")
        self.send(0x24, b"\\xf0" * 5000); self.send(0x22, b"\\xf7"); self.send(0x20)
"""


def whites(path):
    return numpy.array(Image.open(path).convert("L")) > 127


@pytest.fixture
def interpreter():
    if not shutil.which(os.environ.get("MICROPYTHON") or "micropython"):
        pytest.skip("MicroPython is not installed")


@pytest.fixture
def script(interpreter, epdemu, tmp_path):
    """Runs code as app/main.py, beside DRIVER as lib/panel.py."""
    (tmp_path / "app/lib").mkdir(parents=True)
    (tmp_path / "app/lib/panel.py").write_text(DRIVER)

    def run(code, *words, panel=PANEL, **keywords):
        (tmp_path / "app/main.py").write_text(textwrap.dedent(code).lstrip())
        return epdemu("run", "app", *panel, *words, **keywords)
    return run


def test_the_example_shows_the_time_from_ntp_each_minute(interpreter, epdemu, root, tmp_path):
    done = epdemu("run", root / "frontend/hosts/micropython/example", "--panel",
                  "waveshare-2in13-v4", "--start-time", "2030-01-01T10:58:30Z", "--stop-after", 100,
                  "--strict", "--image", "a.png", "--report", "a.json")
    assert done.stdout.split()[2::3] == ["10:58", "10:59", "11:00"]
    updates = json.loads((tmp_path / "a.json").read_text())["updates"]
    assert [update["sequence"] for update in updates] == [0xf7, 0xff, 0xf7]
    for digits in whites(tmp_path / "a.png")[68:116, 13:109], whites(tmp_path / "a.png")[140:188,
                                                                                         13:109]:
        assert (digits[:, :48] == digits[:, 48:]).all() and not digits.all()


@pytest.mark.parametrize("panel, board, wiring", [
    ("SPI(1)", "pico-w", "--clock 10 --data 11 --cs 9 --dc 8 --reset 12 --busy 13"),
    ("SPI(2, 4000000), 17, 5, 16, Pin(34)", "esp32",
     "--clock 18 --data 23 --cs 5 --dc 17 --reset 16 --busy 34"),
    ("SoftSPI(sck=Pin(1), mosi=Pin(2), miso=Pin(3)), 'GP4'", "pico-w",
     "--clock 1 --data 2 --cs 9 --dc 4 --reset 12 --busy 13")])
def test_board_wiring_and_panel_are_found(script, tmp_path, panel, board, wiring):
    done = script(f"from panel import *\nepd = Panel({panel}); epd.stripes(); epd.wait()",
                  "--image", "a.png", panel=())
    assert f"board: {board}," in done.stderr and wiring in done.stderr
    assert (whites(tmp_path / "a.png") == STRIPES).all()


def test_a_port_that_takes_a_pin_from_the_script_is_pointed_out(script):
    done = script("""
        from panel import *
        epd = Panel(SPI(1))
        epd.spi = SPI(1)
        epd.stripes()""", status=None)
    assert "writes pin 8, which SPI(1), for MISO, has since taken" in done.stderr
    assert "0 displayed" in done.stderr


def test_a_named_board_refuses_what_it_cannot_do(script):
    code = """
        import sys
        from machine import *
        print(sys.platform)
        for call in "Pin(33)", "SPI(0, sck=Pin(10))", "SPI(2)", "__import__('esp32')":
            try: eval(call); print("ok")
            except Exception as error: print(type(error).__name__)"""
    assert script(code, "--board", "pico_w").stdout.split() == [
        "rp2", "ValueError", "ValueError", "ValueError", "ImportError"]
    assert script(code, "--board", "esp32").stdout.split() == [
        "esp32", "ok", "ValueError", "ok", "ok"]
    assert "pico2-w, esp32" in script(code, "--board", "uno", status=2).stderr


@pytest.mark.parametrize("panel", [PANEL, ()])
def test_a_traceback_is_shown_once_with_only_the_scripts_own_frames(script, panel):
    done = script("import panel\npanel.Panel(None, dc=99)", panel=panel, status=1)
    assert done.stderr.count("Traceback") == 1 and done.stderr.count("File") == 2
    assert ('  File "main.py", line 2, in <module>\n'
            '  File "/lib/panel.py", line 6, in __init__\nValueError: invalid pin\n'
            in done.stderr.replace('"lib/', '"/lib/'))


def test_asyncio_timers_and_interrupts_keep_virtual_time(script):
    done = script("""
        import asyncio, machine
        from panel import *
        epd = Panel(SPI(1))
        start, flag, ticks = time.ticks_ms(), asyncio.ThreadSafeFlag(), []
        def seconds(): return round(time.ticks_diff(time.ticks_ms(), start) / 1000)
        async def after(delay): await asyncio.sleep(delay); return seconds()
        async def main():
            print(await asyncio.gather(after(5), after(2)))
            try: await asyncio.wait_for(after(1000), 3)
            except asyncio.TimeoutError: print(seconds())
            machine.Timer(-1, period=1000, callback=lambda timer: ticks.append(seconds()))
            await after(2.2)
            print(ticks)
            epd.busy.irq(lambda pin: flag.set(), Pin.IRQ_FALLING)
            epd.stripes()
            print(epd.busy(), await flag.wait(), epd.busy())
        asyncio.run(main())""", "--stop-after", 20)
    assert done.stdout.splitlines() == ["[5, 2]", "8", "[9, 10]", "1 None 0"]


@pytest.mark.parametrize("ending", ["", "while True: pass"])
def test_timers_buttons_and_threads_go_on_while_the_script_does_nothing(script, ending):
    done = script(f"""
        import _thread, time
        from machine import Pin, Timer
        def say(what): print(what, round(time.ticks_ms() / 1000))
        Timer(mode=Timer.ONE_SHOT, period=4000, callback=lambda timer: say("timer"))
        Pin(15, Pin.IN, Pin.PULL_UP).irq(lambda pin: say("button"), Pin.IRQ_FALLING)
        _thread.start_new_thread(lambda: (time.sleep(3), say("thread")), ())
        {ending}""", "--press", "15@2", "--stop-when-idle", 5)
    assert done.stdout.splitlines() == ["button 2", "thread 3", "timer 4"]


def test_deep_sleep_is_a_reboot_that_keeps_rtc_memory_settings_and_files(script, tmp_path):
    (tmp_path / "app/log.txt").write_text("a")
    done = script("""
        import esp32, machine, time
        rtc, settings = machine.RTC(), esp32.NVS("app")
        if machine.reset_cause() != machine.DEEPSLEEP_RESET:
            rtc.datetime((2030, 5, 6, 0, 7, 8, 0, 0)); settings.set_i32("boots", 0)
        settings.set_i32("boots", settings.get_i32("boots") + 1)
        with open("log.txt", "a") as log: log.write("b")
        print(machine.wake_reason(), rtc.memory(), settings.get_i32("boots"),
              open("/log.txt").read(), time.localtime()[:6], time.ticks_ms() < 100)
        rtc.memory(rtc.memory() + b"x")
        esp32.wake_on_ext0(machine.Pin(4), esp32.WAKEUP_ALL_LOW)
        machine.deepsleep(60000)""", "--press", "4@70", "--stop-after", 100)
    assert done.stdout.splitlines()[:3] == ["0 b'' 1 ab (2030, 5, 6, 7, 8, 0) True",
                                            "4 b'x' 2 abb (2030, 5, 6, 7, 9, 0) True",
                                            "2 b'xx' 3 abbb (2030, 5, 6, 7, 9, 10) True"]
    assert (tmp_path / "app/log.txt").read_text() == "a"


def test_the_projects_folder_is_the_whole_file_system_and_is_never_changed(script, tmp_path):
    (tmp_path / "extra").mkdir()
    (tmp_path / "extra/config.json").write_text("{}")
    done = script("""
        import os
        os.rename("lib", "moved"); os.remove("main.py"); os.mkdir("lib")
        open("../../new.txt", "w").close()
        os.chdir("moved")
        print(os.listdir(".."), os.listdir(), os.listdir("/lib"), os.getcwd())""",
                  "--files", "extra")
    assert done.stdout == "['config.json', 'lib', 'moved', 'new.txt'] ['panel.py'] [] /moved\n"
    assert sorted(path.name for path in tmp_path.rglob("*")) == [
        "app", "config.json", "extra", "lib", "main.py", "panel.py"]


NETWORK = """
    import asyncio, network, ntptime, socket, time, urequests
    wifi = network.WLAN(network.STA_IF); wifi.active(True); wifi.connect("a", "b")
    while wifi.status() == network.STAT_CONNECTING: time.sleep(0.1)
    def attempt(call):
        try: print(call())
        except OSError: print("failed")
    async def raw():
        reader, writer = await asyncio.open_connection("example.org", 8080)
        writer.write(b"GET /weather HTTP/1.0\\r\\nHost: example.org\\r\\n\\r\\n")
        await writer.drain()
        return (await reader.read()).split()[1::11]
    def udp():
        link = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        link.sendto(bytes(48), socket.getaddrinfo("pool.ntp.org", 123)[0][-1])
        return (int.from_bytes(link.recv(48)[40:44], "big") - 2208988800) // 60
    attempt(lambda: urequests.get("https://example.org/weather?q=1").json())
    attempt(lambda: urequests.post("http://example.org/other", json={}).text)
    attempt(lambda: asyncio.run(raw()))
    attempt(udp)
    attempt(lambda: ntptime.settime() or time.time() // 60)"""


def test_http_is_answered_from_files_and_ntp_with_the_start_time(script, tmp_path):
    (tmp_path / "reply.json").write_text('{"degrees": 7}')
    done = script(NETWORK, "--reply", "weather=reply.json", "--start-time", "2001-09-09T01:46:00Z")
    assert done.stdout.splitlines() == ["{'degrees': 7}", "failed", "[b'200']", "16666666",
                                        "16666666"]
    assert "no reply for http://example.org/other" in done.stderr
    assert script(NETWORK, "--offline").stdout.split() == ["failed"] * 5


def test_i2c_the_battery_and_serial_input(script, tmp_path):
    (tmp_path / "typed.txt").write_text("hello\n")
    done = script("""
        from machine import ADC, I2C, Pin
        bus = I2C(0, scl=Pin(5), sda=Pin(4))
        print(bus.scan(), bus.readfrom_mem(0x68, 1, 2).hex(), input())
        print(round(ADC(3).read_u16() * 3 * 3.3 / 65535, 1))
        bus.writeto(0x20, b"x")""", "--start-time", "2030-01-01T10:58:30Z", "--serial-input",
                  "typed.txt", "--battery", "3.7", status=1)
    assert done.stdout == "[81, 104] 5810 hello\n3.7\n" and "EIO" in done.stderr


def test_a_script_deep_in_a_library_imports_from_its_top(script, epdemu, tmp_path):
    (tmp_path / "app/demos").mkdir()
    (tmp_path / "app/demos/text.py").write_text("WORD = 'near'")
    (tmp_path / "app/demos/one.py").write_text("import panel, text\nprint(text.WORD)")
    assert epdemu("run", "app/demos/one.py", *PANEL).stdout == "near\n"


def test_a_key_in_the_live_window_presses_a_button(interpreter, build, xvfb, tmp_path):
    pytest.importorskip("Xlib")
    if not (build / "libexec/epdemu-view").exists():
        pytest.skip("the window was not built")
    from view_window import Window
    (tmp_path / "main.py").write_text(DRIVER + textwrap.dedent("""
        def draw(pin): epd.stripes(); button.irq(None)
        epd, button = Panel(SPI(1)), Pin(15, Pin.IN, Pin.PULL_UP)
        button.irq(draw, Pin.IRQ_FALLING)"""))
    window = Window([build / "epdemu", "run", ".", *PANEL, "--window", "--image", "a.png"], xvfb,
                    tmp_path)
    try:
        window.attach().sees("1: pin 15")
        window.press("1")
        window.sees("The run has ended")
        assert window.quit()[0] == 0
    finally:
        window.process.terminate()
        window.process.wait()
        window.discard()
    assert (whites(tmp_path / "a.png") == STRIPES).all()


def test_without_the_interpreter_it_says_how_to_get_it(epdemu, tmp_path):
    (tmp_path / "main.py").write_text("import machine")
    for missing in "no-such-program", "false":
        assert "conda-forge" in epdemu("run", ".", status=2, env={"MICROPYTHON": missing}).stderr
