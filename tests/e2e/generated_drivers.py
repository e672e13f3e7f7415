"""Runs the drivers that epdemu writes, as their own headings say to."""
import os
import shutil
import subprocess
import sys
import types

import numpy
from PIL import Image

WARNINGS = ["-std=c99", "-Wall", "-Wextra", "-Wshadow", "-pedantic", "-Werror"]
HAS_MICROPYTHON = bool(shutil.which(os.environ.get("MICROPYTHON", "micropython")))


def run(*words):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=300,
                          stdin=subprocess.DEVNULL)
    assert done.returncode == 0, f"{words}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}"
    return done


def compile_c(build, sources, program, *flags):
    library = build / "libepdemu.a"
    sanitized = b"__asan_" in library.read_bytes()
    run(os.environ.get("CC", "cc"), *WARNINGS, *flags, f"-I{build}/include", *sources, library,
        *["-fsanitize=address,undefined"] * sanitized, "-lcjson", "-lm", "-o", program)


def run_driver(build, source, panel, image, *options):
    """Runs the example of a .c, .py or .ino on `panel`. It must raise no error."""
    outcome = ["--panel", panel, "--image", image, *options]
    if source.suffix == ".c":
        program = source.with_suffix("")
        compile_c(build, [source], program)
        return run(build / "epdemu", "run", "--no-devices", "--fast", *outcome, "--", program)
    if source.suffix == ".ino":
        return run(build / "epdemu", "arduino", source, *outcome)
    return run(build / "epdemu", "run", source, *outcome)


def trace_of_python(source, call=lambda names: names["example"]()):
    """The traffic of a MicroPython driver, run by this interpreter on a board that only records."""
    lines, levels = [], {}

    class Pin:
        IN, OUT = 0, 1

        def __init__(self, number, mode=IN, value=0):
            self.number = number
            levels[number] = value

        def value(self, level=None):
            if level is None:
                lines.append("wait")
            elif self.number == 12:
                lines.append("reset high" if level else "reset low")
            levels[self.number] = level
            return 0

    class SPI:
        def __init__(self, *_, **__):
            pass

        def write(self, data):
            assert levels[9] == 0, "CS# is high"
            lines.append(("D " if levels[8] else "C ") + data.hex(" "))

    modules = {"machine": types.SimpleNamespace(Pin=Pin, SPI=SPI),
               "time": types.SimpleNamespace(sleep_ms=lambda ms: lines.append(f"delay {ms}ms"))}
    real_time = sys.modules["time"]
    sys.modules.update(modules)
    names = {"__name__": "driver"}
    try:
        exec(compile(source.read_text(), source.name, "exec"), names)
    finally:
        sys.modules["time"] = real_time
        del sys.modules["machine"]
    call(names)
    return "\n".join(lines) + "\n"


def packed(tones, bits, framebuf=False):
    """An array of tones, laid out as the drivers' comments say."""
    padded = numpy.pad(tones.astype(int), ((0, 0), (0, -tones.shape[1] % 8)))
    shifts = numpy.arange(0, 8, bits)[::1 if framebuf and bits == 2 else -1]
    return (padded.reshape(-1, 8 // bits) << shifts).sum(axis=1).astype(numpy.uint8).tobytes()


def show_in_c(build, source, panel, image, *calls):
    """Makes `calls`, each a function's name and its pictures' bytes, in place of the example."""
    body = "".join(
        f"epaper_{name}("
        + ", ".join("(const uint8_t[]){" + ",".join(map(str, each)) + "}" for each in pictures)
        + ");\n" for name, *pictures in calls)
    main = source.with_name("own.c")
    main.write_text(f'#define EPAPER_NO_EXAMPLE\n#include "{source.name}"\n'
                    f"int main(void) {{\nboard_init();\nboard_delay_ms(10);\n{body}"
                    "epaper_sleep();\nreturn 0;\n}\n")
    run_driver(build, main, panel, image)


def show_in_python(build, source, panel, image, *calls):
    """The same for a MicroPython driver."""
    def make_calls(names):
        pin = names["Pin"]
        epaper = names["EPaper"](names["SPI"](), pin(9, value=1), pin(8), pin(12), pin(13))
        for name, *pictures in calls:
            getattr(epaper, name)(*pictures)
        epaper.sleep()
    trace = source.with_name("own.spi")
    trace.write_text(trace_of_python(source, make_calls))
    run(build / "epdemu", "replay", trace, "--panel", panel, "--image", image)


def show_with(build, source, panel, image, bits, *calls):
    """The darkness and the colour of the glass after `calls`, whose pictures are arrays."""
    in_python = source.suffix == ".py"
    (show_in_python if in_python else show_in_c)(build, source, panel, image, *[
        (name, *[packed(each, bits, in_python) for each in pictures]) for name, *pictures in calls])
    return shades_of(image)


def shades_of(path):
    with Image.open(path) as picture:
        rgb = numpy.asarray(picture.convert("RGB")).astype(int)
    return 1 - rgb[..., 2] / 255, rgb[..., 0] - rgb[..., 2] > 127
